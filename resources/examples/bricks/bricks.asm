; Bricks: a bat-and-ball game with tiles, sprites and sound.
; Left and right move the bat, and Space or a joystick's button serves.

        format rom
        machine msx1
        entry start
        include "msx.inc"

BAT_Y           equ 176
BAT_WIDTH       equ 32
BAT_SPEED       equ 3
BALL_SPEED      equ 0180h       ; pixels a frame; the low byte is a fraction
BOTTOM_EDGE     equ 190
BALLS_PER_GAME  equ 3

        ram 0C000h
bat_x:  ds 1
ball_x: ds 2                    ; of its centre; the high byte is the pixel
ball_y: ds 2
ball_dx: ds 2
ball_dy: ds 2
balls_left: ds 1
bricks_left: ds 1
score:  ds 1                    ; two decimal digits in each of two bytes
score_high: ds 1
volume: ds 1
        endram

start:  xor a
        ld (volume),a
        ld (ball_x),a
        ld (ball_y),a
        call set_up_screen
new_game:
        ld hl,0
        ld (score),hl
        ld a,BALLS_PER_GAME
        ld (balls_left),a
        ld a,(256 - BAT_WIDTH) / 2
        ld (bat_x),a
new_wall:
        call draw_wall
        call show_score

serve:  ld a,(bat_x)            ; the ball rides on the bat until it is served
        add a,BAT_WIDTH / 2
        ld (ball_x+1),a
        ld a,BAT_Y - 3
        ld (ball_y+1),a
        call next_frame
        call read_button
        jr z,serve
        ld hl,BALL_SPEED / 2
        ld (ball_dx),hl
        ld hl,-BALL_SPEED
        ld (ball_dy),hl

play:   call next_frame
        call move_ball
        call meet_bat
        ld a,(bricks_left)
        or a
        jr z,new_wall
        ld a,(ball_y+1)
        cp BOTTOM_EDGE
        jr c,play

        ld hl,MISS_TONE
        call start_sound
        ld hl,balls_left
        dec (hl)
        call show_score
        ld a,(balls_left)
        or a
        jr nz,serve
        call show_game_over
        ld b,150
.pause: push bc
        call next_frame
        pop bc
        djnz .pause
        jr new_game

; Waits for the end of the picture, and does what every frame needs.
next_frame:
        halt
        call show_sprites
        call fade_sound

move_bat:
        xor a                   ; the cursor keys
        call GTSTCK
        or a
        jr nz,.pushed
        inc a                   ; or else the joystick
        call GTSTCK
.pushed:                        ; 1 is up, and the numbers go clockwise to 8
        ld b,BAT_SPEED
        sub 2
        cp 3
        jr c,.move
        ld b,-BAT_SPEED
        sub 4
        cp 3
        ret nc
.move:  ld a,(bat_x)
        add a,b
        cp 8
        ret c
        cp 256 - 8 - BAT_WIDTH + 1
        ret nc
        ld (bat_x),a
        ret

; Returns NZ while Space or the joystick's button is down.
read_button:
        xor a
        call GTTRIG
        or a
        ret nz
        inc a
        call GTTRIG
        or a
        ret

; Tries a step along one axis. If something is in the way, the ball turns.
        macro step position, speed
        ld hl,(position)
        push hl
        ld de,(speed)
        add hl,de
        ld (position),hl
        call strike_tile
        pop hl
        jr z,.free
        ld (position),hl
        ld hl,0
        ld de,(speed)
        or a
        sbc hl,de
        ld (speed),hl
.free:
        endm

move_ball:
        step ball_x, ball_dx
        step ball_y, ball_dy
        ret

; Returns NZ if the ball is inside a tile, and knocks that out if it is a brick.
strike_tile:
        ld a,(ball_y+1)         ; the tile is at NAMES + y / 8 * 32 + x / 8
        and 11111000b
        ld l,a
        ld h,NAMES >> 10
        add hl,hl
        add hl,hl
        ld a,(ball_x+1)
        rrca
        rrca
        rrca
        and 00011111b
        or l
        ld l,a
        call RDVRM
        cp WALL_TILE
        jr z,.wall
        jr nc,.brick
        xor a                   ; blank, or a letter
        ret

.brick: rrca                    ; a brick's right half is an odd tile
        jr nc,.left
        dec hl
.left:  ld a,' '
        ld bc,2
        call FILVRM
        ld hl,bricks_left
        dec (hl)
        call add_point
        ld hl,BRICK_TONE
        jr .sound
.wall:  ld hl,WALL_TONE
.sound: call start_sound
        or 1
        ret

; The nearer to an end of the bat the ball lands, the flatter it leaves.
meet_bat:
        ld a,(ball_y+1)
        sub BAT_Y - 2
        cp 4
        ret nc
        ld a,(ball_dy+1)
        rla                     ; already going up
        ret c
        ld a,(ball_x+1)
        ld hl,bat_x
        sub (hl)
        add a,4
        cp BAT_WIDTH + 8
        ret nc

        sub (BAT_WIDTH + 8) / 2 ; from -20 to 19
        ld l,a
        sbc a,a
        ld h,a
        dup 4
        add hl,hl
        edup
        ld (ball_dx),hl
        ld hl,-BALL_SPEED
        ld (ball_dy),hl
        ld hl,BAT_TONE
        jp start_sound

add_point:
        ld hl,score
        ld a,(hl)
        add a,1
        daa
        ld (hl),a
        inc hl
        ld a,(hl)
        adc a,0
        daa
        ld (hl),a
        jp show_score

        include "screen.asm"
        include "sound.asm"
