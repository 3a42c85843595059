; The game itself. BASIC calls it with USR, and gets the score back.

        format bin
        org 0C000h
        include "msx.inc"

NAMES           equ 1800h
COLOURS         equ 2000h
COLUMNS         equ 32
ROWS            equ 24
FRAMES_PER_MOVE equ 6
GROWTH          equ 4           ; pieces for each apple
LONGEST         equ 255

; Each is the first of eight characters with one colour.
BODY            equ 80h
APPLE           equ 88h
WALL            equ 90h

start:  call draw_field
        ld hl,NAMES + 12 * COLUMNS + 4
        ld (head),hl
        ld (trail),hl
        ld hl,1
        ld (direction),hl
        xor a
        ld (newest),a
        ld (oldest),a
        ld (score),a
        ld a,GROWTH
        ld (growth),a
        call drop_apple

play:   ld b,FRAMES_PER_MOVE
.wait:  push bc
        halt
        call steer
        pop bc
        djnz .wait
        ld hl,(head)
        ld de,(direction)
        add hl,de
        ld (head),hl
        call RDVRM
        cp ' '
        jr z,.move
        cp APPLE
        jr nz,game_over
        call eat
.move:  call add_head
        call remove_tail
        jr play

game_over:
        call BEEP
        ld a,(score)            ; USR's result is the integer at DAC + 2
        ld l,a
        ld h,0
        ld (DAC + 2),hl
        ld a,2
        ld (VALTYP),a
        jp KILBUF

; Takes the cursor keys, unless they point back into the snake.
steer:  xor a
        call GTSTCK
        srl a
        ret nc                  ; no key, or a diagonal
        add a,a
        ld e,a
        ld d,0
        ld hl,.steps
        add hl,de
        ld e,(hl)
        inc hl
        ld d,(hl)
        ld a,(newest)
        dec a
        call trail_entry
        ld a,(head)
        add a,e
        cp (hl)
        ret z
        ld (direction),de
        ret
.steps: dw -COLUMNS, 1, COLUMNS, -1

; The trail is a ring of the places where the body is.
; Out: HL = the address of entry A
trail_entry:
        push de
        ld l,a
        ld h,0
        add hl,hl
        ld de,trail
        add hl,de
        pop de
        ret

add_head:
        ld hl,newest
        inc (hl)
        ld a,(hl)
        call trail_entry
        ld de,(head)
        ld (hl),e
        inc hl
        ld (hl),d
        ex de,hl
        ld a,BODY
        jp WRTVRM

remove_tail:
        ld a,(newest)
        ld hl,oldest
        sub (hl)
        cp LONGEST
        jr z,.remove
        ld a,(growth)
        sub 1
        jr c,.remove
        ld (growth),a
        ret
.remove:
        ld a,(hl)
        inc (hl)
        call trail_entry
        ld e,(hl)
        inc hl
        ld d,(hl)
        ex de,hl
        ld a,' '
        jp WRTVRM

eat:    ld hl,score
        inc (hl)
        ld a,(growth)
        add a,GROWTH
        ld (growth),a
; Steps round the field from a place that depends on the time, until it finds an
; empty one.
drop_apple:
        ld hl,(JIFFY)
.try:   ld de,341
        add hl,de
        ld a,h
        and 3
        cp 3
        jr z,.try
        or high NAMES
        ld h,a
        call RDVRM
        cp ' '
        jr nz,.try
        ld a,APPLE
        jp WRTVRM

draw_field:
        ld hl,patterns
        ld de,BODY * 8
        ld b,3
.pattern:
        push bc
        push de
        push hl
        ld bc,8
        call LDIRVM
        pop hl
        ld de,8
        add hl,de
        pop de
        ld a,e
        add a,8 * 8
        ld e,a
        pop bc
        djnz .pattern
        ld hl,colours
        ld de,COLOURS + BODY / 8
        ld bc,3
        call LDIRVM

        ld hl,NAMES
        ld bc,ROWS * COLUMNS
        ld a,WALL
        call FILVRM
        ld hl,NAMES + COLUMNS + 1
        ld b,ROWS - 2
.row:   push bc
        push hl
        ld bc,COLUMNS - 2
        ld a,' '
        call FILVRM
        pop hl
        ld de,COLUMNS
        add hl,de
        pop bc
        djnz .row
        ret

patterns:
        db 7Eh, 0FFh, 0DBh, 0FFh, 0FFh, 0DBh, 0FFh, 7Eh
        db 08h, 10h, 6Eh, 0FFh, 0FFh, 0FFh, 7Eh, 34h
        db 0FEh, 0FEh, 0FEh, 00h, 0EFh, 0EFh, 0EFh, 00h
colours:
        db 21h, 81h, 41h

        ram $
head:           ds 2
direction:      ds 2
newest:         ds 1
oldest:         ds 1
growth:         ds 1
score:          ds 1
trail:          ds 2 * 256
        endram
