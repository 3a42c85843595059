; Setting up, colouring and clearing the screen modes.

; The mode bits of registers 0 and 1, as one word.
BITS_TEXT1:             equ     0010h
BITS_TEXT2:             equ     0410h
BITS_GRAPHIC1:          equ     0000h
BITS_GRAPHIC2:          equ     0200h
BITS_GRAPHIC3:          equ     0400h
BITS_MULTICOLOUR:       equ     0008h
BITS_ALL:               equ     0E18h

FONT_SIZE:              equ     256 * 8
GRAPHIC_TABLE_SIZE:     equ     256 * PATTERN_LINES / 8
MULTICOLOUR_SIZE:       equ     64 * 48 / 2
TEXT_ROWS:              equ     24

; Tables that have no variable to move them.
TEXT2_BLINK:            equ     0800h
TEXT2_PATTERNS:         equ     1000h
GRAPHIC3_ATTRIBUTES:    equ     1E00h

; From the MSX2 on, the routine that begins with this leaves the interrupts off if they were.
        macro   restoring_interrupts
        if      GENERATION >= MSX2
        call    restore_interrupts_after
        endif
        endm

enascr:
        ld      a,(RG1SAV)
        or      MODE1_DISPLAY
        jr      write_mode1

disscr:
        ld      a,(RG1SAV)
        and     ~MODE1_DISPLAY & 0FFh
write_mode1:
        ld      c,REG_MODE1
        jp      write_register

totext:
        call    test_text_mode
        ret     c
        ld      a,(OLDSCR)
        call    H_TOTE
        if      GENERATION >= MSX2
        push    ix
        ld      ix,SUB_CHGMDP
        jp      subrom
        endif

chgmod:
        restoring_interrupts
        or      a
        jr      z,initxt
        cp      FIRST_GRAPHIC_MODE
        jr      c,init32
        jp      z,inigrp
        if      GENERATION >= MSX2
        cp      FIRST_MSX2_MODE
        jp      z,init_graphic3
        jp      nc,init_bitmap
        endif
        jp      inimlt

; Out: carry in SCREEN 0 and 1. Changes: AF
test_text_mode:
        ld      a,(SCRMOD)
        cp      FIRST_GRAPHIC_MODE
        ret

initxt:
        restoring_interrupts
        xor     a
        ld      (OLDSCR),a
        call    begin_mode
        ld      a,(LINL40)
        ld      (LINLEN),a
        ld      hl,(TXTNAM)
        ld      (NAMBAS),hl
        call    settxt
        ld      hl,(TXTCGP)
        if      GENERATION >= MSX2
        ld      de,TEXT2_BLINK          ; which is not cleared
        ld      (TXTCOL),de
        call    row_size
        cp      80
        jr      nz,finish_text_mode
        ld      hl,TEXT2_PATTERNS
        endif
        jr      finish_text_mode

init32:
        restoring_interrupts
        ld      a,1
        ld      (OLDSCR),a
        call    begin_mode
        ld      a,(LINL32)
        ld      (LINLEN),a
        ld      hl,(T32NAM)
        ld      (NAMBAS),hl
        call    sett32
        ld      hl,(T32ATR)
        ld      de,(T32PAT)
        call    place_sprites
        ld      hl,(T32CGP)
finish_text_mode:
        ld      (CGPBAS),hl
        call    chgclr
        call    clear_text
        call    load_font
        jp      enascr

inigrp:
        restoring_interrupts
        ld      a,FIRST_GRAPHIC_MODE
        call    begin_mode
        call    setgrp
        ld      hl,(GRPATR)
finish_pattern_mode:
        ld      de,(GRPPAT)
        call    place_sprites
        if      GENERATION >= MSX2
        ld      hl,(GRPNAM)
        ld      (NAMBAS),hl
        ld      hl,(GRPCGP)
        ld      (CGPBAS),hl
        long_pause 125000
        endif
        ld      hl,(GRPNAM)
        call    setwrt
        ld      bc,3                    ; each third names every pattern
        xor     a
.name:
        out     (VDP_DATA),a
        inc     a
        djnz    .name
        dec     c
        jr      nz,.name
finish_graphic_mode:
        call    clear_screen
        jp      enascr

inimlt:
        restoring_interrupts
        ld      a,MULTICOLOUR_MODE
        call    begin_mode
        call    setmlt
        if      GENERATION >= MSX2
        ld      hl,(MLTNAM)
        ld      (NAMBAS),hl
        ld      hl,(MLTCGP)
        ld      (CGPBAS),hl
        long_pause 100000
        endif
        ld      hl,(MLTATR)
        ld      de,(MLTPAT)
        call    place_sprites
        ld      hl,(MLTNAM)
        call    setwrt
        ld      c,0
.row:
        ld      a,c                     ; every four rows share 32 patterns
        and     11111100b
        add     a,a
        add     a,a
        add     a,a
        ld      b,32
.name:
        out     (VDP_DATA),a
        inc     a
        djnz    .name
        inc     c
        ld      a,c
        cp      TEXT_ROWS
        jr      nz,.row
        jr      finish_graphic_mode

; Blanks the screen, undoes any scrolling and makes A the mode.
begin_mode:
        ld      (SCRMOD),a
        kanji   KANJI_BEGIN_MODE
        if      GENERATION >= MSX2
        ld      hl,RG1SAV
        res     MODE1_16K_BIT,(hl)
        ld      bc,REG_SCROLL
        call    wrtvdp
        ld      hl,0
        ld      (DPPAGE),hl             ; and ACPAGE
        inc     h
        ld      d,h
        ld      e,l
        ld      a,(SCRMOD)
        and     0FEh
        cp      6
        jr      nz,.aspect
        inc     d                       ; dots are half as wide in SCREEN 6 and 7
        ld      hl,128
.aspect:
        ld      (ASPCT1),de
        ld      (ASPCT2),hl
        endif
        if      GENERATION >= MSX2_PLUS
        ld      c,REG_V9958_MODE
.clear:
        xor     a
        call    write_register
        inc     c
        ld      a,c
        cp      LAST_REGISTER + 1
        jr      nz,.clear
        endif
        jp      disscr

load_font:
        call    H_INIP
        ld      de,(CGPBAS)
        ld      hl,(CGPNT + 1)
        ld      bc,FONT_SIZE
        ld      a,(STARTING)
        or      a
        jp      nz,ldirvm
        ex      de,hl
        call    setwrt
        ex      de,hl
.next:
        push    bc
        ld      a,(CGPNT)
        call    rdslt
        ei
        pop     bc
        out     (VDP_DATA),a
        inc     hl
        if      GENERATION == MSX2_PLUS
        pause   600
        elseif  GENERATION == TURBO_R
        pause   1450
        elseif  GENERATION == MSX2
        pause   320
        endif
        dec     bc
        ld      a,b
        or      c
        jr      nz,.next
        ret

; The MSX1 also sets the registers of tables that the mode does not use.
settxt:
        if      GENERATION >= MSX2
        ld      a,(LINL40)
        cp      41
        jr      nc,set_text2
        endif
        ld      de,BITS_TEXT1
        call    set_mode_bits
        if      GENERATION == MSX1
        ld      hl,(TXTCOL)
        call    set_colour_table
        ld      hl,(TXTATR)
        call    set_attribute_table
        ld      hl,(TXTPAT)
        call    set_sprite_patterns
        endif
        ld      hl,(TXTNAM)
        call    set_name_table
        ld      hl,(TXTCGP)
        jp      set_pattern_table

sett32:
        ld      de,BITS_GRAPHIC1
        call    set_mode_bits
        ld      hl,(T32NAM)
        call    set_name_table
        ld      hl,(T32COL)
        call    set_colour_table
        ld      hl,(T32CGP)
        call    set_pattern_table
        ld      hl,(T32ATR)
        call    set_attribute_table
        ld      hl,(T32PAT)
        jp      set_sprite_patterns

        if      GENERATION >= MSX2
set_text2:
        ld      de,BITS_TEXT2
        call    set_mode_bits
        ld      hl,TEXT2_PATTERNS
        call    set_pattern_table
        ld      hl,(TXTNAM)
        ld      e,00000011b
        call    set_name_table
        ld      hl,TEXT2_BLINK
        ld      e,00000111b
        jp      set_colour_table
        endif

setmlt:
        ld      de,BITS_MULTICOLOUR
        call    set_mode_bits
        if      GENERATION == MSX1
        ld      hl,(MLTCOL)
        call    set_colour_table
        endif
        ld      hl,(MLTNAM)
        call    set_name_table
        ld      hl,(MLTCGP)
        call    set_pattern_table
        ld      hl,(MLTATR)
        call    set_attribute_table
        ld      hl,(MLTPAT)
        jr      set_sprite_patterns

setgrp:
        ld      de,BITS_GRAPHIC2
        call    set_mode_bits
        ld      hl,(GRPATR)
        call    set_attribute_table
set_graphic_tables:
        ld      hl,(GRPNAM)
        call    set_name_table
        ld      hl,(GRPCOL)
        ld      e,01111111b
        call    set_colour_table
        ld      hl,(GRPCGP)
        ld      e,00000011b
        call    set_pattern_table
        ld      hl,(GRPPAT)
; Each of the next five aims the VDP at a table at HL. Some modes use a register's low bits as a
; mask, and need them set: E holds those, and is 0 afterwards.
set_sprite_patterns:
        ld      c,REG_SPRITE_PATTERNS
        jr      set_2k_table

set_pattern_table:
        ld      c,REG_PATTERNS
set_2k_table:
        srl     h
        jr      set_1k_table

set_name_table:
        ld      c,REG_NAMES
set_1k_table:
        srl     h
        srl     h
        jr      write_table_register

set_colour_table:
        xor     a
        add     hl,hl
        rla
        add     hl,hl
        if      GENERATION >= MSX2
        rla
        ld      c,REG_COLOURS_HIGH
        call    write_register
        endif
        ld      c,REG_COLOURS
        jr      write_table_register

set_attribute_table:
        xor     a
        add     hl,hl
        if      GENERATION >= MSX2
        rla
        ld      c,REG_ATTRIBUTES_HIGH
        call    write_register
        endif
        ld      c,REG_ATTRIBUTES
write_table_register:
        ld      a,h
        or      e
        ld      e,0
        jp      write_register

; Sets the mode, with 192 lines. In: DE = one of the BITS_ values. Out: E = 0
set_mode_bits:
        if      GENERATION == MSX1
        ld      a,d
        or      a
        ld      a,(RG0SAV)
        jr      nz,.kept
        and     MODE0_EXTERNAL_VIDEO
.kept:
        else
        ld      a,(RG9SAV)
        and     ~MODE3_212_LINES & 0FFh
        ld      c,REG_MODE3
        call    write_register
        ld      a,(RG0SAV)
        and     ~(BITS_ALL >> 8) & 0FFh
        endif
        or      d
        ld      c,REG_MODE0
        call    write_register
        ld      a,(RG1SAV)
        and     ~BITS_ALL & 0FFh
        or      e
        ld      e,0
        jp      write_mode1

        if      GENERATION >= MSX2

init_graphic3:
        call    begin_mode
        ld      de,BITS_GRAPHIC3
        call    set_mode_bits
        call    set_graphic_tables
        ld      hl,GRAPHIC3_ATTRIBUTES
        push    hl
        ld      e,00000011b
        call    set_attribute_table
        pop     hl
        jp      finish_pattern_mode

; In: A = mode
init_bitmap:
        cp      LAST_MODE + 1
        ret     nc
        call    begin_mode
        ld      a,(SCRMOD)
        ld      hl,.mode_bits - FIRST_BITMAP_MODE
        call    add_hl_a
        ld      d,(hl)
        ld      e,0
        call    set_mode_bits
        ld      a,(RG9SAV)
        or      MODE3_212_LINES
        ld      c,REG_MODE3
        call    write_register
        ld      hl,0
        ld      (NAMBAS),hl
        ld      e,00011111b
        call    set_name_table
        ld      hl,7600h                ; attributes and patterns of the sprites
        ld      de,7800h
        ld      a,(SCRMOD)
        cp      7
        jr      c,.sprites
        ld      h,0FAh
        ld      d,0F0h
.sprites:
        call    place_sprites
        ld      hl,(ATRBAS)
        ld      e,00000011b
        call    set_attribute_table
        ld      hl,(PATBAS)
        call    set_sprite_patterns
        long_pause 145000
        jp      finish_graphic_mode
.mode_bits:
        db      06h, 08h, 0Ah, 0Eh

clear_bitmap:
        ld      a,REG_TARGET_X
        call    begin_command
        ld      bc,0
        ld      e,c
        call    send_point
        ld      hl,512
        call    send_word
        ld      hl,BITMAP_LINES
        call    send_word
        ld      a,(BAKCLR)
        ld      l,a
        ld      a,(SCRMOD)
        cp      LAST_MODE
        jr      z,.fill
        cp      6
        ld      a,l
        jr      nz,.nibbles
        rrca                            ; SCREEN 6 merges the two dots of a nibble
        rrca
        or      l
        call    in_every_page           ; which repeats two bits four times
.nibbles:
        call    in_both_nibbles
        ld      l,a
.fill:
        call    send_word
        ld      a,COMMAND_HMMV
        out     (VDP_INDIRECT),a
        jp      wait_for_command

        endif

chgclr:
        ld      a,(SCRMOD)
        cp      1
        jr      c,.text
        jr      nz,set_border
        call    text_colours
        ld      hl,(T32COL)
        ld      bc,32
        call    filvrm
        jr      set_border
.text:
        call    text_colours
        jr      write_border

set_border:
        ld      a,(BDRCLR)
write_border:
        ld      c,REG_BORDER
        jp      write_register

; Out: A = FORCLR and BAKCLR in one byte. Changes: HL
text_colours:
        ld      hl,(FORCLR)
        ld      a,l
        add     a,a
        add     a,a
        add     a,a
        add     a,a
        or      h
        ret

; Copies the low nibble of A into the high one. Changes: B
in_both_nibbles:
        and     0Fh
        ld      b,a
        add     a,a
        add     a,a
        add     a,a
        add     a,a
        or      b
        ret

cls:
        ret     nz
        push    hl
        push    de
        push    bc
        call    clear_screen
        jp      restore_pairs

clear_screen:
        call    test_text_mode
        jr      nc,.graphics
        restoring_interrupts
        jp      clear_text
.graphics:
        call    set_border
        ld      a,(SCRMOD)
        if      GENERATION >= MSX2
        cp      FIRST_BITMAP_MODE
        jp      nc,clear_bitmap
        endif
        cp      MULTICOLOUR_MODE
        ld      a,(BAKCLR)
        jr      z,.multicolour
        ld      hl,(GRPCOL)
        call    .fill_table
        xor     a
        ld      hl,(GRPCGP)
.fill_table:
        ld      bc,GRAPHIC_TABLE_SIZE
        jp      filvrm
.multicolour:
        call    in_both_nibbles
        ld      hl,(MLTCGP)
        ld      bc,MULTICOLOUR_SIZE
        jp      filvrm
