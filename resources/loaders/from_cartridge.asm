; Makes a cartridge of a BASIC program or a BLOAD file. It lets BASIC start as usual, and at the
; first prompt copies the program into RAM and types the command that runs it. So the program has
; all the memory and may change itself, which one that runs in the ROM could not.

        include "msx.inc"

OPCODE_CALLF:   equ     0F7h
OPCODE_RET:     equ     0C9h
LINKED_FROM:    equ     8001h
STACK_ROOM:     equ     200

        org     4000h
        db      "AB"
        dw      install
        ds      12, 0

install:
        ld      b,1
        call    slot_of_page
        ld      h,a
        ld      l,OPCODE_CALLF
        ld      (H_PINL),hl
        ld      hl,at_prompt
        ld      (H_PINL + 2),hl
        ret

at_prompt:
        ld      a,OPCODE_RET
        ld      (H_PINL),a
        ld      hl,(destination)
        ld      a,h
        or      l
        jr      z,load_basic
        ex      de,hl
        call    copy_program
        jr      type_command

load_basic:
        ld      hl,(STKTOP)
        ld      de,(TXTTAB)
        ld      bc,STACK_ROOM
        sbc     hl,de
        sbc     hl,bc
        ld      bc,(size)
        sbc     hl,bc
        ld      hl,out_of_memory
        jr      c,type
        call    copy_program
        ld      (VARTAB),de
        ld      (ARYTAB),de
        ld      (STREND),de

        ld      hl,(TXTTAB)
        ld      bc,-LINKED_FROM
        add     hl,bc
        ld      b,h
        ld      c,l
        ld      hl,(TXTTAB)
.relink:
        ld      e,(hl)
        inc     hl
        ld      d,(hl)
        ld      a,d
        or      e
        jr      z,type_command
        ex      de,hl
        add     hl,bc
        ex      de,hl
        ld      (hl),d
        dec     hl
        ld      (hl),e
        ex      de,hl
        jr      .relink

type_command:
        ld      hl,command
; Fills the key buffer with the string at HL.
type:
        ld      de,KEYBUF
        ld      (GETPNT),de
.next:
        ldi
        ld      a,(hl)
        or      a
        jr      nz,.next
        ld      (PUTPNT),de
        ei
        ret

; To DE, which ends past it. The cartridge's second half is hidden by RAM, and so read by RDSLT.
copy_program:
        ld      hl,program
        ld      bc,(size)
.next:
        ld      a,(hl)
        bit     7,h
        jr      z,.store
        push    bc
        push    de
        ld      a,(H_PINL + 1)
        call    RDSLT
        pop     de
        pop     bc
.store:
        ld      (de),a
        inc     de
        inc     hl
        dec     bc
        ld      a,b
        or      c
        jr      nz,.next
        ret

        include "slots.inc"

out_of_memory:
        db      "CLS:ERROR 7", 13, 0

; What follows is added by app/session/export/loaders.c.
destination:    equ     $               ; 0 for BASIC
size:           equ     $ + 2
command:        equ     $ + 4
program:        equ     $ + 36
