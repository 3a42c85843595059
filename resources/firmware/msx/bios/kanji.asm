; Where the console meets the Kanji driver, which is in emu/firmware/kanji/. While its screen is not
; shown, each trap falls through to the ordinary routine.

KANJI_INSTALL:          equ     0
KANJI_EXTENDED_BIOS:    equ     1
KANJI_BEGIN_MODE:       equ     2
KANJI_OPEN:             equ     3
; These return from the routine that they stand in.
KANJI_PRINT:            equ     4
KANJI_WRITE_CELL:       equ     5
KANJI_READ_CELL:        equ     6
KANJI_CLEAR_TO_ROW_END: equ     7
KANJI_DRAW_CURSOR:      equ     8
KANJI_ERASE_CURSOR:     equ     9
KANJI_REPEAT_KEY:       equ     10
KANJI_NOTE_KEY:         equ     11
; These answer in the carry flag.
KANJI_CLEAR:            equ     12
KANJI_COPY_ROW:         equ     13
KANJI_NEEDS_FILLER:     equ     14

        macro   kanji function
        if      GENERATION >= MSX2_PLUS
        trap    SERVICE_KANJI, function
        endif
        endm

; Goes to a label if the driver has done the work.
        macro   kanji_then function, label
        if      GENERATION >= MSX2_PLUS
        trap    SERVICE_KANJI, function
        jr      c,label
        endif
        endm

        if      GENERATION >= MSX2_PLUS

; The trap returns by itself unless the text screen must be set up for a new mode.
kanji_extended_bios:
        kanji   KANJI_EXTENDED_BIOS
        push_registers
        ld      a,(OLDSCR)
        call    chgmod
        call    prepare_console
        jp      restore_registers

; CHGET for the editor.
read_editing_key:
        kanji   KANJI_REPEAT_KEY
        call    chget
        kanji   KANJI_NOTE_KEY
        ret

; Prints the glyph C. One that is full-width does not begin in the last column.
print_character:
        kanji   KANJI_NEEDS_FILLER
        jp      nc,print_glyph
        push    bc
        ld      c,0
        call    print_glyph
        pop     bc
        jp      print_glyph

; Out: carry if the screen can show text. Changes: all
prepare_console:
        kanji   KANJI_OPEN
        jp      test_text_mode

        else

read_editing_key:       equ     chget
prepare_console:           equ     test_text_mode

        endif
