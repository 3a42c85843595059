; Reading, writing and calling in other slots. The last step of each runs from RAM (RDPRIM, WRPRIM,
; CLPRIM), since the switch may take this ROM away.

rdslt:
        call    slot_masks
        jp      m,.expanded
        in      a,(PPI_SLOTS)
        ld      d,a
        and     c
        or      b
        call    RDPRIM
        ld      a,e
        ret
.expanded:
        push    hl
        call    select_subslot
        ld      l,d
        ex      (sp),hl
        call    rdslt
        jr      finish_subslot_access

wrslt:
        push    de
        call    slot_masks
        jp      m,.expanded
        pop     de
        in      a,(PPI_SLOTS)
        ld      d,a
        and     c
        or      b
        jp      WRPRIM
.expanded:
        push    hl
        call    select_subslot
        ld      b,h
        ld      c,d
        pop     hl
        pop     de
        push    bc
        call    wrslt
finish_subslot_access:
        ex      (sp),hl
        push    af
        push    de
        call    restore_subslots
        pop     de
        pop     af
        pop     hl
        ret

enaslt:
        call    slot_masks
        jp      m,.expanded
        in      a,(PPI_SLOTS)
        and     c
        or      b
        out     (PPI_SLOTS),a
        ret
.expanded:
        push    hl
        call    select_subslot
        call    record_subslots
        pop     hl
        jr      enaslt

callf:
        ex      (sp),hl
        push    af
        push    de
        ld      a,(hl)
        push    af
        pop     iy
        inc     hl
        ld      e,(hl)
        inc     hl
        ld      d,(hl)
        inc     hl
        push    de
        pop     ix
        pop     de
        pop     af
        ex      (sp),hl
calslt:
        swap_registers
        push    iy
        pop     af
        push    ix
        pop     hl
        call    slot_masks
        jp      m,.expanded
.primary:
        in      a,(PPI_SLOTS)
        push    af
        and     c
        or      b
        exx
        jp      CLPRIM
.expanded:
        push    hl
        call    select_subslot
        call    record_subslots
        ld      l,d
        ex      (sp),hl
        call    slot_masks
        call    .primary
        swap_registers
        pop     hl
        if      GENERATION >= MSX2
        call    test_interrupts
        push    af
        endif
        di
        call    restore_subslots
        call    record_subslots
        if      GENERATION >= MSX2
        pop     af
        jp      po,.restored
        ei
.restored:
        endif
        swap_registers
        ret

; Turns interrupts off, and works out how to put slot A into the page of address H.
; Out: M if the slot is expanded; E = the page's two bits, C = all the others, D = the primary
;   slot in every page, B = D AND E
slot_masks:
        di
        push    af
        ld      e,00000011b
        bit     7,h
        jr      z,.half
        ld      e,00110000b
.half:
        bit     6,h
        jr      z,.page
        sla     e
        sla     e
.page:
        call    in_every_page
        and     e
        ld      b,a
        ld      a,e
        cpl
        ld      c,a
        pop     af
        or      a
        ret

; Out: A = D = the low two bits of A, four times over
in_every_page:
        and     3
        ld      d,a
        add     a,a
        add     a,a
        or      d
        ld      d,a
        add     a,a
        add     a,a
        add     a,a
        add     a,a
        or      d
        ld      d,a
        ret

; Selects the subslot of slot A, with the masks of slot_masks.
; Out: A = the primary slot alone, H = its old subslots, L = the new ones
select_subslot:
        push    de
        rrca
        rrca
        call    in_every_page
        pop     de
        and     e
        ld      l,a
        jr      change_subslots

; Gives primary slot L (in every page) the subslots H again. Out: as select_subslot, and D = old L
restore_subslots:
        ld      d,l
        ld      l,h
        ld      c,0
change_subslots:
        ifdef   SLOTS_IN_PAGE_3
        jp      change_subslots_here
        else
        ; The register is in page 3, so the stack is out of reach for a moment.
        in      a,(PPI_SLOTS)
        ld      b,a
        xor     d
        and     00111111b
        xor     d
        out     (PPI_SLOTS),a
        ld      a,(SSLOT)
        cpl
        ld      h,a
        and     c
        or      l
        ld      l,a
        ld      (SSLOT),a
        ld      a,b
        out     (PPI_SLOTS),a
        ld      a,d
        and     3
        ret
        endif

; Notes in SLTTBL that primary slot A has the subslots L. Changes: BC
record_subslots:
        push    hl
        ld      c,a
        ld      b,0
        ld      a,l
        ld      hl,SLTTBL
        add     hl,bc
        ld      (hl),a
        ld      a,c
        pop     hl
        ret

        if      GENERATION >= MSX2
; Out: PE if interrupts are on. A Z80 answers wrongly when one arrives just then, so ask twice.
test_interrupts:
        ld      a,i
        ret     pe
        ld      a,i
        ret
        endif
