; The VIC's BASIC ROM: entry points at the addresses that programs know. The work is done in C, by
; basic/cbm/entries.c.

        cpu     6502
        org     $C000

; As in emu/firmware/service.h and emu/firmware/basic/basic_service.c.
SERVICE_BASIC:  equ     1
BASIC_RESUME:   equ     0
BASIC_ENTER:    equ     1

VALTYP:         equ     $0D
CHANNL:         equ     $13
TXTTAB:         equ     $2B
CHRGET:         equ     $73
TXTPTR:         equ     $7A
STATUS:         equ     $90
BUF:            equ     $0200
IERROR:         equ     $0300
IMAIN:          equ     $0302
IGONE:          equ     $0308
CHRIN:          equ     $FFCF
CHROUT:         equ     $FFD2

RETURN:         equ     13
LONGEST_LINE:   equ     88
SYNTAX_ERROR:   equ     11
ILLEGAL_QUANTITY: equ   14
TYPE_MISMATCH:  equ     22
STRING_TOO_LONG: equ    23

        macro   trap function
        db      $02, SERVICE_BASIC, function
        endm

; Code that strays to an address that has no routine just returns.
        macro   gap address
        pad     address, $60
        endm

; A routine that the service knows by its address.
        macro   entry address
        gap     address
        jsr     enter
        endm

        dw      cold_start, warm_start

; The interpreter's own helpers, at the addresses in basic/cbm/core.h.
        gap     $C010
        trap    BASIC_RESUME
        db      0, 0, 0                 ; the descriptor of an empty string
enter:
        trap    BASIC_ENTER
        entry   $C020                   ; an error, by the engine's number
start:
        entry   $C023
restart:
        entry   $C026
set_up_memory:
        entry   $C029
        entry   $C02C                   ; the greeting

; For the KERNAL, at the addresses in constants.inc.
        gap     $C030
        jmp     set_up_vectors
        jsr     set_up_page_zero
        jmp     set_up_memory

cold_start:
        jsr     set_up_vectors
        jsr     set_up_page_zero
        cli
        jmp     start

set_up_vectors:
        ldx     #vectors_end - vectors - 1
.vector:
        lda     vectors,x
        sta     IERROR,x
        dex
        bpl     .vector
        rts

set_up_page_zero:
        ldx     #reader_end - reader - 1
.reader:
        lda     reader,x
        sta     CHRGET,x
        dex
        bpl     .reader
        ldx     #usr_vectors_end - usr_vectors - 1
.usr:
        lda     usr_vectors,x
        sta     0,x
        dex
        bpl     .usr
        rts

warm_start:
        cli
        jmp     restart

; Tokenising, listing and evaluating do not go through theirs, which hold what programs expect.
vectors:
        dw      report_error, read_command, $C57C, $C71A, run_statement, $CE86
vectors_end:

usr_vectors:
        jmp     illegal_quantity
        dw      to_integer, from_integer
usr_vectors_end:

; Runs at CHRGET, where the operand of its load is TXTPTR. It gives the next byte of the program that
; is no space, with carry clear for a digit and zero set at the end of a statement. Wedges patch
; it and come back at $79, $7C, $80 or $8A, so each step must begin there.
        gap     $C100
reader:
        phase   CHRGET
.next:
        inc     TXTPTR
        bne     .load
        inc     TXTPTR + 1
.load:
        lda     BUF
        cmp     #':'
        bcs     .done
        cmp     #' '
        beq     .next
        jmp     classify
        ds      3, $EA
.done:
        rts
        dephase
reader_end:

classify:
        cmp     #'0'
        bcc     .other
        cmp     #':'
        rts
.other:
        cmp     #0
        rts

        gap     $C437
error:
        jmp     (IERROR)
report_error:
        entry   $C43A
        entry   $C474                   ; READY
        gap     $C480
        jmp     (IMAIN)
read_command:
        entry   $C483
        entry   $C533                   ; LNKPRG

; Reads a line into BUF. Empty lines in a file are passed over.
        gap     $C560
read_line:
        ldx     #0
.next:
        jsr     CHRIN
        cmp     #RETURN
        beq     .end
        sta     BUF,x
        inx
        cpx     #LONGEST_LINE + 1
        bcc     .next
        ldx     #STRING_TOO_LONG
        jmp     error
.end:
        lda     #0
        sta     BUF,x
        lda     CHANNL
        beq     new_line
        txa
        ora     STATUS
        beq     read_line
        rts

new_line:
        lda     #RETURN
        jmp     CHROUT

        gap     $C642
        nop
        nop
        entry   $C644                   ; NEW
        gap     $C659
start_again:
        entry   $C659                   ; RUNC
        gap     $C65E
        nop
        nop
        entry   $C660                   ; CLR
        gap     $C68E                   ; STXTPT
        lda     TXTTAB
        sec
        sbc     #1
        sta     TXTPTR
        lda     TXTTAB + 1
        sbc     #0
        sta     TXTPTR + 1
        rts
        entry   $C7AE                   ; NEWSTT
        gap     $C7E1
        jmp     (IGONE)
run_statement:
        jsr     CHRGET                  ; GONE
        entry   $C7E7                   ; the same, with the statement's first byte taken
        entry   $C81D                   ; RESTORE
        gap     $C871                   ; RUN
        jmp     start_again
        gap     $C8A0                   ; GOTO
        jsr     read_line_number
        entry   $C8A3
        gap     $C96B
read_line_number:
        entry   $C96B                   ; LINGET
        entry   $C9A5                   ; LET
        gap     $CAA0
print:
        entry   $CAA0                   ; PRINT
        gap     $CAA4
        jmp     print
        gap     $CAD7                   ; CRDO
        jmp     new_line
        entry   $CB1E                   ; STROUT
        gap     $CB47                   ; OUTDO
        jmp     CHROUT
        gap     $CD8A
evaluate_number:
        entry   $CD8A                   ; FRMNUM
        clc                             ; CHKNUM
        db      $24                     ; BIT, which passes over the next instruction
        sec                             ; CHKSTR
        jmp     check_type
        gap     $CD9E
evaluate:
        entry   $CD9E                   ; FRMEVL

; The carry says that a string is wanted.
check_type:
        ror     a
        eor     VALTYP
        bmi     .wrong
        rts
.wrong:
        ldx     #TYPE_MISMATCH
        jmp     error

        gap     $CEF1                   ; PARCHK
        jsr     check_opening
        jsr     evaluate

; Each checks for its character and takes the next.
        gap     $CEF7                   ; CHKCLS
        lda     #')'
        db      $2C                     ; BIT, which passes over the next load
check_opening:
        lda     #'('                    ; CHKOPN
        db      $2C
check_comma:
        lda     #','                    ; CHKCOM
        jmp     check_character         ; SYNCHR
        gap     $CF08
syntax_error:
        ldx     #SYNTAX_ERROR
        jmp     error

check_character:
        ldy     #0
        cmp     (TXTPTR),y
        bne     syntax_error
        jmp     CHRGET

        entry   $D08B                   ; PTRGET
        gap     $D1AA
to_integer:
        entry   $D1AA                   ; FLPINT
        entry   $D1BF                   ; AYINT
        gap     $D248
illegal_quantity:
        ldx     #ILLEGAL_QUANTITY
        jmp     error
        gap     $D391
from_integer:
        entry   $D391                   ; GIVAYF
        gap     $D3A2                   ; SNGFLT
        lda     #0
        jmp     from_integer
        entry   $D6A3                   ; FRESTR
        gap     $D79B                   ; GTBYTC
        jsr     CHRGET
evaluate_byte:
        entry   $D79E                   ; GETBYT
        entry   $D7A1                   ; CONINT
        gap     $D7EB                   ; GETNUM: an address, a comma and a byte
        jsr     evaluate_number
        jsr     to_address
        jsr     check_comma             ; COMBYT
        jmp     evaluate_byte
to_address:
        entry   $D7F7                   ; GETADR
        entry   $D850                   ; FSUB
        entry   $D867                   ; FADD
        entry   $DA28                   ; FMULT
        entry   $DB0F                   ; FDIV
        entry   $DBA2                   ; MOVFM
        entry   $DBD4                   ; MOVMF
        entry   $DDCD                   ; LINPRT
        entry   $DDDD                   ; FOUT
        gap     $E000
