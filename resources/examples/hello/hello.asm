; Hello: the smallest useful cartridge. It prints a greeting and echoes the
; keyboard. Press F5, then click the picture and type.

        format rom              ; Kumiki adds the header and pads the file
        machine msx1
        entry start
        include "msx.inc"       ; the BIOS's names; hover over one to read more

WHITE           equ 15
DARK_GREEN      equ 12
CR              equ 13
LF              equ 10

start:  ld a,WHITE              ; the BIOS takes its colours from here
        ld (FORCLR),a
        ld a,DARK_GREEN         ; try another number from 1 to 15
        ld (BAKCLR),a
        ld (BDRCLR),a
        call INIT32             ; SCREEN 1: 24 rows of 32 characters

        ld hl,greeting
        call print

.echo:  call CHGET              ; waits for a key and returns it in A
        call CHPUT
        cp CR                   ; Return needs a line feed after it
        jr nz,.echo
        ld a,LF
        call CHPUT
        jr .echo

; Prints the text at HL, which ends with a zero.
print:  ld a,(hl)
        or a
        ret z
        call CHPUT
        inc hl
        jr print                ; not local, unlike the labels with a dot

greeting:
        db "Hello from Kumiki!", CR, LF, LF
        db "Type something.", CR, LF, 0
