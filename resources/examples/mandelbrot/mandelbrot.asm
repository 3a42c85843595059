; Mandelbrot: the turbo R's R800 and its MULUW instruction at work in SCREEN 8.
;
; Numbers have eight whole bits and eight of fraction. The R800 reads a
; cartridge no faster than a Z80 does, so the inner loop is copied to RAM first.

        format rom
        machine turbor
        entry start
        include "msx.inc"

MAX_STEPS       equ 24
LEFT_EDGE       equ -550        ; -2.15
PIXEL           equ 3
R800_DRAM       equ 82h         ; for CHGCPU, with the lamp

FAST_CODE       equ 0C400h
        ram 0C000h
line:   ds 256
row:    ds 1                    ; its distance from the middle of the screen
real:   ds 2
imaginary: ds 2
        endram

start:  ld a,R800_DRAM
        call CHGCPU
        xor a
        ld (BAKCLR),a
        ld (BDRCLR),a
        ld (row),a
        ld a,8
        call CHGMOD
        ld hl,fast_code
        ld de,FAST_CODE
        ld bc,fast_code_end - fast_code
        ldir

        ld hl,1
.row:   ld (imaginary),hl
        call compute_line
        ld a,(row)              ; the set is the same above and below the axis
        add a,106
        call show_line
        ld hl,row
        ld a,105
        sub (hl)
        inc (hl)
        push af
        call show_line
        ld hl,(imaginary)
        ld de,PIXEL
        add hl,de
        pop af
        or a
        jr nz,.row
.done:  halt
        jr .done

; Copies the line to row A of the screen.
show_line:
        ld d,a
        ld e,0
        ld hl,line
        ld bc,256
        jp LDIRVM

; Squares HL, which may be negative.
        macro square
        bit 7,h
        jr z,.positive
        xor a
        sub l
        ld l,a
        sbc a,a
        sub h
        ld h,a
.positive:
        ld b,h
        ld c,l
        muluw hl,bc             ; the product is DE:HL, and we want its middle
        ld l,h
        ld h,e
        endm

fast_code:
        phase FAST_CODE         ; assembled for where it will run

compute_line:
        ld ix,line
        ld hl,LEFT_EDGE
.dot:   ld (real),hl
        call count_steps
        ld hl,colours
        ld e,a
        ld d,0
        add hl,de
        ld a,(hl)
        ld (ix),a
        ld hl,(real)
        ld e,PIXEL
        add hl,de
        inc ixl
        jr nz,.dot
        ret

; Repeats z = z * z + c until z is 2 or more from the origin. Returns the steps
; left in A.
count_steps:
        ld hl,(real)
        ld de,(imaginary)
        ld iyl,MAX_STEPS
.step:  push hl                 ; HL is x and DE is y
        push de
        add hl,de
        square
        ld (.sum),hl            ; (x + y)^2 gives 2xy with no signed multiply
        pop hl
        square
        ex (sp),hl
        square
        pop de                  ; now HL is x^2 and DE is y^2

        ld b,h
        ld c,l
        add hl,de
        ld a,h
        cp 4
        jr nc,.escaped
        push de
        ex de,hl
        ld hl,(.sum)
        or a
        sbc hl,de
        ld de,(imaginary)
        add hl,de
        ex (sp),hl              ; the new y waits on the stack
        ex de,hl
        ld hl,(real)
        add hl,bc
        or a
        sbc hl,de
        pop de
        dec iyl
        jr nz,.step
.escaped:
        ld a,iyl
        ret
.sum:   dw 0

; A dot is three bits of green, three of red and two of blue.
        macro rgb red, green, blue
        db (green) * 32 + (red) * 4 + (blue)
        endm

colours:
        rgb 0, 0, 0             ; it never escaped
n = 0
        dup 8
        rgb 7, 7, 3 - n / 2
n = n + 1
        edup
n = 0
        dup 8
        rgb 7, 7 - n, 0
n = n + 1
        edup
n = 0
        dup 8
        rgb 7 - n, 0, 1
n = n + 1
        edup

        dephase
fast_code_end:
