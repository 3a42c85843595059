; The Math-Pack's entry points. The work is done in C, by basic/msx/machine_code/math_pack.c.

; As in emu/firmware/basic/basic_service.c.
BASIC_RESUME:           equ     0
BASIC_ENTER:            equ     1

; Code that strays to an address that has no routine just returns.
        macro   gap address
        pad     address, 0C9h
        endm

; A routine that the service knows by its address.
        macro   entry address
        gap     address
        call    basic_enter
        endm

        entry   268Ch           ; DECSUB
        entry   269Ah           ; DECADD
        entry   26FAh           ; DECNRM
        entry   273Ch           ; DECROU
        entry   27E6h           ; DECMUL
        entry   289Fh           ; DECDIV
        entry   2993h           ; COS
        entry   29ACh           ; SIN
        entry   29FBh           ; TAN
        entry   2A14h           ; ATN
        entry   2A72h           ; LOG
        entry   2AFFh           ; SQR
        entry   2B4Ah           ; EXP
        entry   2BDFh           ; RND
        entry   2C2Ch
        entry   2C32h
        entry   2C3Bh
        entry   2C41h
        entry   2C4Dh           ; MAF
        entry   2C50h           ; MAM
        entry   2C53h           ; MOV8DH
        entry   2C59h           ; MFA
        entry   2C5Ch           ; MFM
        entry   2C67h           ; MMF
        entry   2C6Ah           ; MOV8HD
        entry   2C6Fh           ; XTF
        entry   2CC7h           ; PHA
        entry   2CCCh           ; PHF
        entry   2CDCh           ; PPA
        entry   2CE1h           ; PPF
        entry   2E71h           ; SIGN
        entry   2E82h           ; ABSFN
        entry   2E86h           ; VNEG
        entry   2E8Dh           ; NEG
        entry   2E97h           ; SGN
        entry   2E9Ah           ; CONIA
        entry   2EA1h           ; VSIGN
        entry   2EB1h           ; PUSHF
        entry   2EBEh           ; MOVFM
        entry   2EC1h           ; MOVFR
        entry   2ECCh           ; MOVRF
        entry   2ED6h           ; MOVRMI
        entry   2EDFh           ; MOVRM
        entry   2EE8h           ; MOVMF
        entry   2EEBh           ; MOVE
        entry   2EEFh           ; VMOVAM
        gap     2EF2h
        ex      de,hl           ; MOVVFM
        entry   2EF3h           ; VMOVE
        entry   2F05h           ; VMOVFA
        entry   2F08h           ; VMOVFM
        entry   2F0Dh           ; VMOVAF
        entry   2F10h           ; VMOVMF
        entry   2F21h           ; FCOMP
        entry   2F4Dh           ; ICOMP
        entry   2F5Ch           ; XDCOMP
        entry   2F83h           ; DCOMP
        entry   2F8Ah           ; FRCINT
        entry   2F99h           ; MAKINT
        entry   2FB2h           ; FRCSNG
        entry   2FCBh           ; CONSIH
        entry   303Ah           ; FRCDBL
        entry   3042h           ; CONDS
        entry   3058h           ; CHKSTR
        entry   30BEh           ; FIXER
        entry   30CFh           ; INT
        entry   314Ah           ; UMULT
        entry   3167h           ; ISUB
        entry   3172h           ; IADD
        entry   3193h           ; IMULT
        entry   31E6h           ; IDIV
        entry   3236h
        entry   323Ah           ; IMOD
        entry   324Eh
        entry   3257h
        entry   325Ch
        gap     3265h
        pop     bc
        pop     de
        entry   3267h
        entry   3299h           ; FIN
        entry   3412h           ; LINPRT
        gap     3425h
        xor     a               ; FOUT
        entry   3426h           ; PUFOUT
        entry   371Ah           ; FOUTB
        entry   371Eh           ; FOUTO
        entry   3722h           ; FOUTH
        entry   37C8h           ; SNGEXP
        entry   37D7h           ; DBLEXP
        entry   383Fh           ; INTEXP

; Every entry calls this, so that the service can tell from the return address which it was. It lies
; in page 0, which is all that a program under MSX-DOS may have selected.
basic_enter:
        trap    SERVICE_BASIC, BASIC_ENTER

; The handlers of the statements and functions, in the order of their tokens. Compiled BASIC reads
; their addresses from here. NONE is for those that machine code cannot enter.
NONE:                   equ     basic_illegal_call
        gap     392Eh
        dw      63EAh, NONE, NONE, NONE         ; END FOR NEXT DATA
        dw      4B6Ch, 5E9Fh, 4B9Fh, 4880h      ; INPUT DIM READ LET
        dw      47E8h, 479Eh, NONE, 63C9h       ; GOTO RUN IF RESTORE
        dw      47B2h, 4821h, NONE, NONE        ; GOSUB RETURN REM STOP
        dw      4A24h, 64AFh, 522Eh, NONE       ; PRINT CLEAR LIST NEW
        dw      NONE, 401Ch, NONE, 5423h        ; ON WAIT DEF POKE
        dw      6424h, 6FB7h, 703Fh, 4016h      ; CONT CSAVE CLOAD OUT
        dw      4A1Dh, 5229h, 00C3h, 51C9h      ; LPRINT LLIST CLS WIDTH
        dw      NONE, NONE, NONE, 643Eh         ; ELSE TRON TROFF SWAP
        dw      6477h, NONE, NONE, NONE         ; ERASE ERROR RESUME DELETE
        dw      NONE, NONE, 4718h, 471Bh        ; AUTO RENUM DEFSTR DEFINT
        dw      471Eh, 4721h, 4B0Eh, 6AB7h      ; DEFSNG DEFDBL LINE OPEN
        dw      NONE, 775Bh, 7758h, 6C14h       ; FIELD GET PUT CLOSE
        dw      6B5Dh, NONE, NONE, NONE         ; LOAD MERGE FILES LSET
        dw      NONE, 6BA3h, NONE, 5B11h        ; RSET SAVE LFILES CIRCLE
        dw      7980h, 5D6Eh, 59C5h, 00C0h      ; COLOR DRAW PAINT BEEP
        dw      73E5h, 57EAh, 57E5h, 73CAh      ; PLAY PSET PRESET SOUND
        dw      79CCh, 7BE2h, 7A48h, 7B37h      ; SCREEN VPOKE SPRITE VDP
        dw      7B5Ah, NONE, 7911h, 786Ch       ; BASE CALL TIME KEY
        dw      7E4Bh, 73B7h, 6EC6h, 6E92h      ; MAX MOTOR BLOAD BSAVE
        dw      NONE, 7C1Bh, NONE, NONE         ; DSKO SET NAME KILL
        dw      NONE, 7C2Fh, NONE, 7766h        ; IPL COPY CMD LOCATE

        dw      NONE, NONE, NONE, 2E97h         ; LEFT RIGHT MID SGN
        dw      30CFh, 2E82h, 2AFFh, 2BDFh      ; INT ABS SQR RND
        dw      29ACh, 2A72h, 2B4Ah, 2993h      ; SIN LOG EXP COS
        dw      29FBh, 2A14h, 69F2h, 4001h      ; TAN ATN FRE INP
        dw      4FCCh, 67FFh, 6604h, 68BBh      ; POS LEN STR VAL
        dw      680Bh, 681Bh, 541Ch, 7BF5h      ; ASC CHR PEEK VPEEK
        dw      6848h, 65F5h, 65FAh, 4FC7h      ; SPACE OCT HEX LPOS
        dw      65FFh, 2F8Ah, 2FB2h, 303Ah      ; BIN CINT CSNG CDBL
        dw      30BEh, 7940h, 794Ch, 795Ah      ; FIX STICK STRIG PDL
        dw      7969h, NONE, NONE, NONE         ; PAD DSKF FPOS CVI
        dw      NONE, NONE, 6D25h, NONE         ; CVS CVD EOF LOC
        dw      NONE, NONE, NONE, NONE          ; LOF MKI MKS MKD
