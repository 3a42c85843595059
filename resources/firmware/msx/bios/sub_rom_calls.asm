; The main ROM's way into the SUB-ROM, and the other small entries of the MSX2 and MSX2+.

subrom:
        call    extrom
        pop     ix
        ret

; CALSLT, but keeping IY, the alternate registers and the state of the interrupts.
extrom:
        swap_registers
        push_registers
        call    test_interrupts
        push    af
        swap_registers
        push    iy
        ld      iy,(EXBRSA - 1)
        call    calslt
        pop     iy
        swap_registers
        pop     af
        jp      po,.restore
        ei
.restore:
        pop_registers
        swap_registers
        ret

; Runs the rest of the caller, and then turns the interrupts off again if they were. The makers keep
; such routines in the SUB-ROM, where EXTROM has this effect. Changes: F, HL
restore_interrupts_after:
        ld      h,a
        call    test_interrupts
        ld      a,h
        ret     pe
        ld      hl,.off
        ex      (sp),hl
        jp      (hl)
.off:
        di
        ret

; Followed by an entry of the SUB-ROM, which on a bitmap screen runs instead of the caller.
divert_if_bitmap:
        push    af
        call    chknew
        jr      nc,.divert
        pop     af
        ex      (sp),hl
        inc     hl
        inc     hl
        ex      (sp),hl
        ret
.divert:
        pop     af
        ex      (sp),ix
        push    hl
        ld      l,(ix + 0)
        ld      h,(ix + 1)
        ex      (sp),hl
        pop     ix
        jr      subrom

chknew:
        push    bc
        ld      b,a
        ld      a,(SCRMOD)
        cp      FIRST_BITMAP_MODE
        ld      a,b
        pop     bc
        ret

chkslz:
        xor     a
.slot:
        ld      hl,0
        ld      de,'D' * 256 + 'C'
        call    test_signature
        jr      z,.found
        call    next_slot
        jr      nc,.slot
        xor     a
.found:
        ld      (EXBRSA),a
        add     a,0FFh
        ret

        if      GENERATION >= MSX2_PLUS
rdres:
        in      a,(RESET_STATUS)
        cpl
        ret

wrres:
        cpl
        out     (RESET_STATUS),a
        cpl
        ret
        endif
