; Makes BLOAD files of a cartridge without a mapper. Each holds 16 KB of it at BUFFER, followed by
; this, which moves them to their place in RAM, and in the last file starts the cartridge there.

        include "msx.inc"

BUFFER:         equ     9000h
PAGE_SIZE:      equ     4000h
OPCODE_RET:     equ     0C9h

        org     BUFFER + PAGE_SIZE

        ld      hl,(entry)
        ld      a,h
        or      l
        call    nz,silence_hooks
        ld      b,3
        call    slot_of_page
        ld      h,high PAGE_SIZE
        call    ENASLT
        ld      hl,BUFFER
        ld      de,(destination)
        ld      bc,PAGE_SIZE
        ldir
        ld      hl,(entry)
        ld      a,h
        or      l
        jr      z,restore_basic
        ld      a,(first_address + 1)
        cp      high PAGE_SIZE
        push    hl
        call    nz,restore_basic        ; a cartridge at 8000h finds BASIC below it
        pop     hl
        ld      de,0
        push    de                      ; BASIC is gone, so a return restarts the machine
        jp      (hl)

restore_basic:
        ld      a,(EXPTBL)
        ld      h,high PAGE_SIZE
        call    ENASLT
        ei
        ret

; A cartridge may use the disk system's memory. First that gets the ticks that stop its motor.
silence_hooks:
        di
        ld      b,0
.tick:
        push    bc
        call    H_TIMI
        pop     bc
        djnz    .tick
        ld      a,OPCODE_RET
        ld      (H_TIMI),a
        ld      (H_KEYI),a
        ret

        include "slots.inc"

; What follows is added by app/session/export/loaders.c.
destination:    equ     $
entry:          equ     $ + 2           ; 0 but in the last file
first_address:  equ     $ + 4           ; of the whole cartridge
