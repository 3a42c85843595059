; The picture: tiles for the wall, sprites for what moves.

PATTERNS        equ 0000h       ; where SCREEN 1 has its tables in VRAM
NAMES           equ 1800h
SPRITE_ATTRIBUTES equ 1B00h
COLOURS         equ 2000h       ; one byte for each group of eight tiles
SPRITE_PATTERNS equ 3800h

WALL_TILE       equ 128
BRICK_TILE      equ 136         ; each row of bricks has its own colour group
BRICK_ROWS      equ 6
BRICKS_IN_ROW   equ 15

set_up_screen:
        ld a,1                  ; black
        ld (BAKCLR),a
        ld (BDRCLR),a
        xor a
        ld (CLIKSW),a           ; no key click
        call INIT32
        ld a,(RG1SAV)
        or 00000010b            ; 16x16 sprites
        ld b,a
        ld c,1
        call WRTVDP

        ld hl,sprite_patterns
        ld de,SPRITE_PATTERNS
        ld bc,3 * 32
        call LDIRVM
        ld hl,tile_colours
        ld de,COLOURS + WALL_TILE / 8
        ld bc,1 + BRICK_ROWS
        call LDIRVM
        ld hl,wall_pattern
        ld de,PATTERNS + WALL_TILE * 8
        ld bc,8
        call LDIRVM
row = 0
        dup BRICK_ROWS
        ld hl,brick_pattern
        ld de,PATTERNS + (BRICK_TILE + row * 8) * 8
        ld bc,16
        call LDIRVM
row = row + 1
        edup
        ret

draw_wall:
        ld a,BRICK_ROWS * BRICKS_IN_ROW
        ld (bricks_left),a
        ld hl,playfield
        ld de,NAMES
        ld bc,32 * 24
        jp LDIRVM

show_score:
        ld hl,NAMES + 7
        ld a,(score_high)
        call .two_digits
        ld a,(score)
        call .two_digits
        ld hl,NAMES + 30
        ld a,(balls_left)
        jr .digit
.two_digits:
        push af
        rrca
        rrca
        rrca
        rrca
        call .digit
        pop af
.digit: and 0Fh
        add a,'0'
        call WRTVRM
        inc hl
        ret

show_game_over:
        ld hl,.text
        ld de,NAMES + 14 * 32 + 11
        ld bc,10
        jp LDIRVM
.text:  db "GAME  OVER"

show_sprites:
        ld hl,SPRITE_ATTRIBUTES
        ld a,(ball_y+1)
        sub 4                   ; to its corner; sprites show a line below Y
        ld d,a
        ld a,(ball_x+1)
        sub 3
        ld e,a
        ld bc,0 * 256 + 15
        call .put
        ld d,BAT_Y - 1
        ld a,(bat_x)
        ld e,a
        ld bc,4 * 256 + 7
        call .put
        ld a,e
        add a,16
        ld e,a
        ld b,8
.put:   ld a,d                  ; D is Y, E is X, B the pattern and C the colour
        call .byte
        ld a,e
        call .byte
        ld a,b
        call .byte
        ld a,c
.byte:  call WRTVRM
        inc hl
        ret

; The whole name table, put together by the assembler.
playfield:
        db " SCORE 0000             BALLS 0 "
        ds 32,WALL_TILE
row = 0
        dup 22
        db WALL_TILE
        if row >= 3 && row < 3 + BRICK_ROWS
        dup BRICKS_IN_ROW
        db BRICK_TILE + (row - 3) * 8, BRICK_TILE + (row - 3) * 8 + 1
        edup
        else
        ds 30,' '
        endif
        db WALL_TILE
row = row + 1
        edup

; Foreground in the high digit, background in the low one.
tile_colours:
        db 54h, 81h, 91h, 0B1h, 31h, 71h, 0D1h

; Paint these in the Tiles and Sprites views, and write them back here.
wall_pattern:
        db 11111110b, 10000010b, 10111010b, 10101010b
        db 10111010b, 10000010b, 11111110b, 00000000b
brick_pattern:
        db 01111111b, 11111111b, 11111111b, 11111111b
        db 11111111b, 11111111b, 01111111b, 00000000b
        db 11111100b, 11111110b, 11111110b, 11111110b
        db 11111110b, 11111110b, 11111100b, 00000000b

sprite_patterns:
        db 78h, 0FCh, 0FCh, 0FCh, 0FCh, 78h, 0, 0               ; the ball
        db 0, 0, 0, 0, 0, 0, 0, 0
        db 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
        db 7Fh, 0FFh, 0EFh, 0EFh, 0FFh, 7Fh, 0, 0               ; the bat, left
        db 0, 0, 0, 0, 0, 0, 0, 0
        db 0FFh, 0FFh, 0FFh, 0FFh, 0FFh, 0FFh, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
        db 0FFh, 0FFh, 0FFh, 0FFh, 0FFh, 0FFh, 0, 0             ; and right
        db 0, 0, 0, 0, 0, 0, 0, 0
        db 0FEh, 0FFh, 0F7h, 0F7h, 0FFh, 0FEh, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
