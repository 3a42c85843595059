; The interpreter's entry points. The work is done in C, by basic/msx/machine_code/entries.c.

TOKEN_EQUAL:            equ     0EFh
SKIP_TWO:               equ     01h     ; LD BC,nn

; One of a row of error entries, three bytes apart, that all go on after the last.
        macro   refuse number
        ld      e,number
        db      SKIP_TWO
        endm

        entry   4001h           ; INP
        entry   4016h           ; OUT
        entry   401Ch           ; WAIT

        gap     4055h
basic_syntax_error:
        refuse  2               ; Syntax error
        refuse  11              ; Division by zero
        refuse  1               ; NEXT without FOR
        refuse  10              ; Redimensioned array
        refuse  18              ; Undefined user function
        refuse  22              ; RESUME without error
        refuse  6               ; Overflow
        refuse  24              ; Missing operand
        ld      e,13            ; Type mismatch
        gap     406Fh
basic_error:
        entry   406Fh           ; ERROR: its number is in E
        entry   409Bh           ; READYR
        entry   411Fh           ; READY
        entry   4134h           ; MAIN
        entry   4253h           ; LINKER
        entry   4295h           ; FNDLIN
        entry   42B2h           ; CRUNCH
        gap     4601h
basic_newstt:
        entry   4601h           ; NEWSTT
        gap     4666h
basic_chrgtr:
        entry   4666h           ; CHRGTR
        entry   4718h           ; DEFSTR
        entry   471Bh           ; DEFINT
        entry   471Eh           ; DEFSNG
        entry   4721h           ; DEFDBL
        gap     475Ah
basic_illegal_call:
        ld      e,5
        jp      basic_error
        entry   4769h           ; LINGET
        entry   479Eh           ; RUN
        entry   47B2h           ; GOSUB
        entry   47E8h           ; GOTO
        gap     481Ch
        ld      e,8             ; Undefined line number
        jp      basic_error
        entry   4821h           ; RETURN
        gap     485Bh
        jr      basic_data              ; DATA
        entry   485Dh           ; REM
basic_data:
        entry   4860h
        entry   4880h           ; LET
        entry   4A1Dh           ; LPRINT
        entry   4A24h           ; PRINT
        entry   4B0Eh           ; LINE
        entry   4B6Ch           ; INPUT
        entry   4B9Fh           ; READ
        gap     4C5Fh
        rst     SYNCHR          ; FRMEQL
        db      TOKEN_EQUAL
        db      SKIP_TWO
        rst     SYNCHR          ; FRMPRN
        db      '('
        entry   4C64h           ; FRMEVL
        gap     4D86h
        jp      (hl)            ; compiled BASIC reaches the Math-Pack through this
        entry   4DB8h
        entry   4E87h           ; PARCHK
        gap     4EA9h
        ld      a,(hl)          ; MAKUPL
        cp      'a'             ; MAKUPS
        ret     c
        cp      'z' + 1
        ret     nc
        sub     'a' - 'A'
        ret
        entry   4FC7h           ; LPOS
        entry   4FCCh           ; POS
        entry   4FCFh           ; SNGFLT
        entry   517Ah           ; DOCNVF
        entry   51C9h           ; WIDTH
        gap     520Eh
        rst     CHRGTR          ; GETINT
        entry   520Fh           ; GETIN2
        gap     521Bh
        rst     CHRGTR          ; GTBYTC
        entry   521Ch           ; GETBYT
        entry   521Fh           ; CONINT
        entry   5229h           ; LLIST
        entry   522Eh           ; LIST
        entry   541Ch           ; PEEK
        entry   5423h           ; POKE
        gap     542Fh
basic_frmqnt:
        entry   542Fh           ; FRMQNT
        entry   5439h           ; FRQINT

; Checks that the text has the byte that follows the call, and takes the next character.
        gap     558Ch
basic_synchr:
        ld      a,(hl)
        ex      (sp),hl
        cp      (hl)
        inc     hl
        ex      (sp),hl
        jr      finish_synchr

; Flags for VALTYP: sign for an integer, zero for a string, odd parity for a single, and no carry
; for a double.
        gap     5597h
basic_getypr:
        ld      a,(VALTYP)
        sub     3
        cp      8 - 3
        jr      z,.double
        or      a
        scf
        ret
.double:
        or      a
        ret
finish_synchr:
        jp      nz,basic_syntax_error
        jp      basic_chrgtr

        entry   57E5h           ; PRESET
        entry   57EAh           ; PSET
        entry   57F5h           ; PSET
        entry   58A7h           ; LINE
        gap     58BFh
        nop
        nop
        entry   58C1h
        entry   58FCh
        entry   5912h
        entry   593Ch
        entry   59C5h           ; PAINT
        gap     59E3h
basic_paint:
        entry   59E3h           ; PAINT
        entry   5B11h           ; CIRCLE
        entry   5B19h
        entry   5D6Eh           ; DRAW
        entry   5E9Fh           ; DIM
        entry   5EA4h           ; PTRGET
        entry   5F5Dh           ; PTRGTN
        gap     6275h
        ld      e,7             ; Out of memory
        jp      basic_error
        gap     6286h
        ret     nz              ; NEW
        entry   6287h           ; SCRTCH
        gap     629Ah
basic_runc:
        entry   629Ah           ; RUNC
        entry   62A1h           ; CLEARC
        entry   63C9h           ; RESTORE
        gap     63E6h
basic_stop:
        entry   63E6h
        entry   63EAh           ; END
        entry   6424h           ; CONT
        entry   643Eh           ; SWAP
        entry   6477h           ; ERASE
        entry   64AFh           ; CLEAR
        entry   65F5h           ; OCT
        entry   65FAh           ; HEX
        entry   65FFh           ; BIN
        entry   6604h           ; STR
        entry   6627h           ; STRINI
        entry   6654h           ; PUTNEW
        entry   6678h           ; STROUT
        entry   667Bh           ; STRPRT
        entry   668Eh           ; GETSPA
        entry   67D0h           ; FRESTR
        entry   67D3h           ; FREFAC
        entry   67D7h           ; FRETMP
        entry   67FFh           ; LEN
        entry   680Bh           ; ASC
        entry   681Bh           ; CHR
        entry   6848h           ; SPACE
        entry   68BBh           ; VAL
        entry   69F2h           ; FRE
        entry   6AB7h           ; OPEN
        entry   6B5Dh           ; LOAD
        entry   6BA3h           ; SAVE
        entry   6C14h           ; CLOSE
        gap     6C48h
basic_file_output:
        entry   6C48h           ; FILOUT
        entry   6D25h           ; EOF

        gap     6E6Bh
        refuse  56              ; Bad file name
        refuse  54              ; File already open
        refuse  57              ; Direct statement in file
        refuse  53              ; File not found
        refuse  59              ; File not OPEN
        refuse  50              ; FIELD overflow
        refuse  52              ; Bad file number
        refuse  51              ; Internal error
        refuse  55              ; Input past end
        ld      e,58            ; Sequential I/O only
        jp      basic_error

        entry   6E92h           ; BSAVE
        entry   6EC6h           ; BLOAD
        entry   6FB7h           ; CSAVE
        entry   703Fh           ; CLOAD
        entry   7323h           ; CRDONZ
        entry   7328h           ; CRDO

; Loaders jump here to run the program.
        gap     73ACh
        call    basic_runc
        jp      basic_newstt
        gap     73B2h
basic_io_error:
        ld      e,19
        jp      basic_error
        entry   73B7h           ; MOTOR
        entry   73CAh           ; SOUND
        entry   73E5h           ; PLAY
        entry   7758h           ; PUT
        entry   775Bh           ; GET
        entry   7766h           ; LOCATE
        include "traps.asm"
        entry   786Ch           ; KEY
        entry   7911h           ; TIME
        entry   7940h           ; STICK
        entry   794Ch           ; STRIG
        entry   795Ah           ; PDL
        entry   7969h           ; PAD
        entry   7980h           ; COLOR
        entry   79CCh           ; SCREEN
        entry   7A48h           ; SPRITE
        entry   7B37h           ; VDP
        entry   7B5Ah           ; BASE
        entry   7BE2h           ; VPOKE
        entry   7BF5h           ; VPEEK
        entry   7C1Bh           ; SET
        entry   7C2Fh           ; COPY
        gap     7D14h
basic_cold_start:
        entry   7D14h
        entry   7E4Bh           ; MAX

; The interpreter's own helpers, at the addresses in basic/msx/addresses.h.

        gap     7F00h
        trap    SERVICE_BASIC, BASIC_RESUME
        db      0, 0, 0                 ; the descriptor of an empty string

; Calls the statement hook at IX, which drops one return address if it takes the statement.
        gap     7F08h
        call    .hook
        jp      basic_illegal_call
.hook:
        jp      (ix)

; Calls the routine whose address is at IX in a cartridge's header. Its slot is the high byte of IY.
        gap     7F10h
        push_registers
        push    ix
        pop     hl
        call    .read
        push    af
        inc     hl
        call    .read
        pop     de
        ld      e,d
        ld      d,a
        push    de
        pop     ix
        pop_registers
        jp      CALSLT
.read:
        push    iy
        pop     af
        jp      RDSLT

; Calls the hook at IX, of a statement that the interpreter has itself. IX is 0 unless the hook took it.
        gap     7F40h
basic_offer_statement:
        call    .hook
        ld      ix,0
        ret
.hook:
        jp      (ix)

        if      GENERATION >= MSX2_PLUS
; Hooks the Kanji driver into the extended BIOS. In: HL = its work area
        gap     7F50h
        ld      de,kanji_extended_bios
        kanji   KANJI_INSTALL
        ret
        endif
