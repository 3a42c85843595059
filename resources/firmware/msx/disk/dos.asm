; What MSX-DOS adds to page 3 while there is RAM in place of the BIOS, and its page zero.

SLOTS_IN_PAGE_3:        equ     1
SUBSLOT_HELPER:         equ     003Bh

dos_code:
        phase   DOS_AREA
        ds      6, 0                    ; where CP/M has its serial number
; The end of the program area.
dos_bdos:
        jp      bdos_call
        ds      DOS_AREA + 100h - $, 0
interrupt_stack:

; CP/M's table, which programs find from the address at 0001h.
        jp      warm_boot
warm_boot_entry:
        jp      warm_boot
        jp      .status
        jp      .input
        jp      .output
        jp      .list
        dup     11
        jp      EXIT_RETURN
        edup
.status:
        ld      c,_CONST
        jr      .call
.input:
        ld      c,_DIRIN
        jr      .call
.list:
        ld      e,c
        ld      c,_LSTOUT
        jr      .call
.output:
        ld      e,c
        ld      c,_DIRIO
.call:
        jp      bdos_call

; The command interpreter is one long call, which returns once it has loaded a program.
warm_boot:
        di
        ld      sp,DOS_AREA
        call    install_page_zero
        ld      a,(RAMAD2)
        ld      h,80h
        call    enaslt
        call    select_ram
        ld      c,SYSTEM_SHELL
        call    SYSTEM_ENTRY
        ld      hl,0
        push    hl
        jp      DOS_TPA

install_page_zero:
        ld      a,(RAMAD0)
        ld      h,0
        call    enaslt
        ld      hl,page_zero
        ld      de,0
        ld      bc,DOS_FCB1
        ldir
        ret

; Passes an interrupt to the BIOS, on a stack that stays in reach.
interrupt:
        push    af
        push    hl
        ld      hl,0
        add     hl,sp
        ld      a,h
        cp      high DOS_AREA
        jr      nc,.in_reach
        ld      sp,interrupt_stack
.in_reach:
        push    hl
        push    ix
        push    iy
        push_alternate_registers
        ld      ix,KEYINT
        ld      iy,(EXPTBL - 1)
        call    calslt
        di
        pop_alternate_registers
        pop     iy
        pop     ix
        pop     hl
        ld      sp,hl
        pop     hl
        pop     af
        ei
        ret

        include "../shared/slots.asm"

; The step that slots.asm leaves out. To reach another slot's register this page has to go, so
; that is done from page 0.
change_subslots_here:
        in      a,(PPI_SLOTS)
        ld      b,a
        xor     d
        and     00111111b
        xor     d
        cp      b
        jr      z,.this_slot
        call    SUBSLOT_HELPER
        jr      .done
.this_slot:
        call    subslot_helper
.done:
        ld      a,d
        and     3
        ret

        macro   zero_vector address, routine
        ds      page_zero + address - $, 0
        jp      routine
        endm

page_zero:
        jp      warm_boot_entry
        zero_vector BDOS, dos_bdos
        zero_vector RDSLT, rdslt
        zero_vector WRSLT, wrslt
        zero_vector CALSLT, calslt
        zero_vector ENASLT, enaslt
        zero_vector CALLF, callf
        zero_vector KEYINT, interrupt
        assert  $ == page_zero + SUBSLOT_HELPER
subslot_helper:
        out     (PPI_SLOTS),a
        ld      a,(SSLOT)
        cpl
        ld      h,a
        and     c
        or      l
        ld      (SSLOT),a
        ld      l,a
        ld      a,b
        out     (PPI_SLOTS),a
        ret
        ds      page_zero + DOS_FCB1 - $, 0
        assert  $ <= MAPPER_AREA
        dephase
dos_code_end:
