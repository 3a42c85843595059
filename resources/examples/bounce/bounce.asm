; Bounce: twelve sprites under gravity. Open the Sprites view while it runs.
; An MSX1 shows only four sprites on a line, so watch the others drop out near
; the floor.

        format rom
        machine msx1
        entry start
        include "msx.inc"

BALLS           equ 12
GRAVITY         equ 14          ; 256ths of a pixel a frame, added to the speed
FLOOR           equ 175
RIGHT_EDGE      equ 240

SPRITE_ATTRIBUTES equ 1B00h     ; where SCREEN 1 has them in VRAM
SPRITE_PATTERNS equ 3800h
LARGE_SPRITES   equ 00000010b   ; in VDP register 1

; Positions and speeds have a whole pixel in the high byte and a fraction in the
; low one.
        struct Ball
y       dw 0
y_speed dw 0
x       db 0
x_speed db 0
colour  db 0
        ends

        ram 0C000h              ; these take no bytes of the cartridge
balls:  ds BALLS * Ball
attributes:
        ds BALLS * 4
        endram

start:  ld a,1                  ; black
        ld (BAKCLR),a
        ld (BDRCLR),a
        call INIT32
        ld a,(RG1SAV)
        or LARGE_SPRITES
        ld b,a
        ld c,1
        call WRTVDP

        ld hl,ball_pattern
        ld de,SPRITE_PATTERNS
        ld bc,32
        call LDIRVM
        ld hl,first_balls
        ld de,balls
        ld bc,BALLS * Ball
        ldir

.frame: ld ix,balls
        ld de,attributes
        ld b,BALLS
.next:  push de
        call fall
        call drift
        pop de
        call describe
        push de
        ld de,Ball
        add ix,de
        pop de
        djnz .next

        halt                    ; until the picture ends, so that nothing tears
        ld hl,attributes
        ld de,SPRITE_ATTRIBUTES
        ld bc,BALLS * 4
        call LDIRVM
        jr .frame

; Moves the ball at IX up or down.
fall:   ld l,(ix+Ball.y_speed)
        ld h,(ix+Ball.y_speed+1)
        ld de,GRAVITY
        add hl,de
        ex de,hl
        ld l,(ix+Ball.y)
        ld h,(ix+Ball.y+1)
        add hl,de
        ld a,h
        cp FLOOR
        jr nc,.bounce
        ld (ix+Ball.y),l
        ld (ix+Ball.y+1),h
        jr .keep
.bounce:
        ld hl,0
        sbc hl,de
        ex de,hl
.keep:  ld (ix+Ball.y_speed),e
        ld (ix+Ball.y_speed+1),d
        ret

; Moves it sideways. Past the left edge X wraps to 255, so one comparison finds
; both edges.
drift:  ld a,(ix+Ball.x)
        add a,(ix+Ball.x_speed)
        cp RIGHT_EDGE + 1
        jr nc,.turn
        ld (ix+Ball.x),a
        ret
.turn:  xor a
        sub (ix+Ball.x_speed)
        ld (ix+Ball.x_speed),a
        ret

; Writes its four attribute bytes at DE, and leaves DE after them.
describe:
        ld a,(ix+Ball.y+1)
        ld (de),a
        inc de
        ld a,(ix+Ball.x)
        ld (de),a
        inc de
        xor a                   ; pattern 0
        ld (de),a
        inc de
        ld a,(ix+Ball.colour)
        ld (de),a
        inc de
        ret

; The assembler works out a different start for each ball.
first_balls:
n = 0
        dup BALLS
        dw (8 + n * 53 % 110) * 256, 0
        db n * 20, n % 3 + 1, n + 2
n = n + 1
        edup

; A 16x16 sprite is its left half, then its right half.
ball_pattern:
        db 07h, 1Fh, 3Fh, 67h, 4Fh, 0DFh, 0FFh, 0FFh
        db 0FFh, 0FFh, 0FFh, 7Fh, 7Fh, 3Fh, 1Fh, 07h
        db 0E0h, 0F8h, 0FCh, 0FEh, 0FEh, 0FFh, 0FFh, 0FFh
        db 0FFh, 0FFh, 0FFh, 0FEh, 0FEh, 0FCh, 0F8h, 0E0h
