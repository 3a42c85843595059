; The main ROM. The build defines GENERATION (see constants.inc) and JAPANESE (0 or 1).

        include "msx.inc"
        include "macros.inc"
        include "constants.inc"

FONT_ADDRESS:           equ     1BBFh   ; some programs do not ask CGTABL
MATH_PACK_ADDRESS:      equ     2680h
MATH_PACK_END:          equ     3A3Eh
BASIC_ADDRESS:          equ     4000h
MAIN_ROM_END:           equ     8000h

; No standard entry, but compiled BASIC calls it to find a place on the text screen in VRAM.
        if      GENERATION == MSX1
CELL_ADDRESS_ENTRY:     equ     0BF2h
        else
CELL_ADDRESS_ENTRY:     equ     0B98h
        endif

        org     0
        include "bios/entries.asm"
        include "shared/slots.asm"
        include "shared/vdp.asm"
        include "shared/characters.asm"
        include "bios/kanji.asm"
        include "bios/vram.asm"
        include "bios/screen.asm"
        include "bios/sound.asm"

        at      CELL_ADDRESS_ENTRY
        jp      cell_address
        include "bios/console.asm"
        include "bios/function_keys.asm"
        include "bios/interrupt.asm"
        include "bios/keyboard.asm"
        if      JAPANESE
        include "bios/keys_japanese.asm"
        else
        include "bios/keys_international.asm"
        endif
        include "bios/controllers.asm"
        include "bios/graphics.asm"
        include "bios/devices.asm"
        if      GENERATION >= MSX2
        include "bios/sub_rom_calls.asm"
        endif

        at      FONT_ADDRESS
        if      JAPANESE
        include "fonts/japanese.asm"
        else
        include "fonts/international.asm"
        endif
        assert  $ == FONT_ADDRESS + 256 * 8
        include "bios/editor.asm"

; The SUB-ROM's entry of this address leads here.
        if      GENERATION != MSX1
        at      BITMAP_PAINT
        push    ix
        ld      ix,basic_paint
        call    CALBAS
        pop     ix
        ret
        endif

        at      MATH_PACK_ADDRESS
        include "basic/mathpack.asm"

        at      MATH_PACK_END
        include "bios/sprites.asm"
        include "bios/boot.asm"
        include "bios/work_area.asm"
        if      GENERATION == TURBO_R
        include "bios/turbo_r.asm"
        endif

        at      BASIC_ADDRESS
        include "basic/basic.asm"
        at      MAIN_ROM_END
