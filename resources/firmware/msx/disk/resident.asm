; What stays in page 3 under both Disk BASIC and MSX-DOS: the way into the disk ROM, and the ways
; out of a call.

BASIC_COLD_START:       equ     7D14h

resident_code:
        phase   SYSTEM_ENTRY
        jp      system_call
        assert  $ == EXIT_RETURN
        ret
        dw      0
        assert  $ == EXIT_ABORT
        jp      exit_abort
        assert  $ == EXIT_HANDLER
        jp      exit_handler
        assert  $ == EXIT_BASIC
        jp      exit_basic

system_call:
        ld      (SAVED_IX),ix
        ld      ix,rom_system
        jr      enter_rom
bdos_call:
        ld      (SAVED_IX),ix
        ld      ix,rom_bdos
; The caller's stack may be in a page that is about to be switched away.
enter_rom:
        ld      (SAVED_IY),iy
        ld      (SAVED_SP),sp
        ld      sp,SYSTEM_STACK
        push_alternate_registers
        ld      iy,DISK_SLOT * 256
        call    CALSLT
        pop_alternate_registers
        ld      ix,(SAVED_IX)
        ld      iy,(SAVED_IY)
        ld      sp,(SAVED_SP)
        ei
        push    hl
        ld      hl,(EXIT_VECTOR)
        ex      (sp),hl
        ret

call_target:
        push    hl
        ld      hl,(EXIT_TARGET)
        ex      (sp),hl
        ret

; The program is to end, unless its abort routine does not come back.
exit_abort:
        call    call_target
        rst     0

; The program's handler of disk errors answers in C (MSX-DOS 1) or in A (MSX-DOS 2).
exit_handler:
        call    call_target
        ld      b,c
        ld      c,SYSTEM_ANSWER
        jr      system_call

; Goes to a routine of BASIC's, with the error's number in E. Should it return, BASIC starts anew.
exit_basic:
        push    de
        ld      a,(EXPTBL)
        ld      h,40h
        call    ENASLT
        ld      a,(EXPTBL)
        ld      h,0
        call    ENASLT
        pop     de
        ei
        call    call_target
        jp      BASIC_COLD_START

select_rom:
        push    af
        ld      a,DISK_SLOT
        jr      select_page_1
select_ram:
        push    af
        ld      a,(RAMAD1)
select_page_1:
        push    bc
        push    de
        push    hl
        ld      h,40h
        call    ENASLT
        pop     hl
        pop     de
        pop     bc
        pop     af
        ei
        ret

; Copies BC bytes from HL to DE with RAM in page 1, for other disk drivers.
transfer:
        call    select_ram
        ldir
        jr      select_rom
        assert  $ <= DRIVE_PARAMETERS
        dephase
resident_code_end:

resident_jumps:
        phase   SELECT_DISK_ROM
        jp      select_rom
        jp      select_ram
        jp      transfer
        dup     4
        jp      EXIT_RETURN
        edup
        assert  $ == BDOS_BASIC
        jp      bdos_call
        dephase
resident_jumps_end:
