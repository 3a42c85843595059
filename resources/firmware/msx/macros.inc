; Macros and trap numbers for every ROM of the built-in firmware.

; As ServiceId in emu/firmware/service.h.
SERVICE_TAPE:           equ     0
SERVICE_BASIC:          equ     1
SERVICE_MATHPACK:       equ     2
SERVICE_DISK:           equ     3
SERVICE_MUSIC:          equ     4
SERVICE_KANJI:          equ     6

; Enters a function that is written in C.
        macro   trap service, function
        db      0EDh, 0FEh, service, function
        endm

; What follows is at a fixed address.
        macro   at address
        pad     address
        endm

; A slot of a jump table.
        macro   vector address, routine
        pad     address
        jp      routine
        endm

; HL, DE, BC and AF, in the order that the BIOS's restore_registers and its interrupt frame have.
        macro   push_registers
        push    hl
        push    de
        push    bc
        push    af
        endm

        macro   pop_registers
        pop     af
        pop     bc
        pop     de
        pop     hl
        endm

        macro   swap_registers
        exx
        ex      af,af'
        endm

        macro   push_alternate_registers
        swap_registers
        push_registers
        swap_registers
        endm

        macro   pop_alternate_registers
        swap_registers
        pop_registers
        swap_registers
        endm

; Spends about so many cycles, where programs depend on the makers' ROMs being slower than ours.
        macro   pause cycles
        push    bc
        ld      b,(cycles - 64) / DELAY_STEP
        call    delay
        pop     bc
        endm

; The same for tens of thousands of cycles.
        macro   long_pause cycles
        push    bc
        ld      c,cycles / LONG_DELAY_STEP
        call    long_delay
        pop     bc
        endm
