; MSX-DOS 2's mapper routines, which programs find through the extended BIOS.

MAPPER_DEVICE:          equ     4
MAPPER_GET_VARIABLES:   equ     1
MAPPER_GET_ROUTINES:    equ     2

mapper_code:
        phase   MAPPER_AREA
; The slot, and the counts of all, free, system and user segments. No other mapper follows.
mapper_variables:
        ds      9, 0
mapper_routines:
        jp      allocate_segment
        jp      free_segment
        jp      read_segment
        jp      write_segment
        jp      call_segment
        jp      call_segment_inline
        jp      put_page
        jp      get_page
        jp      put_page_0
        jp      get_page_0
        jp      put_page_1
        jp      get_page_1
        jp      put_page_2
        jp      get_page_2
        jp      put_page_3
        jp      get_page_3

mapper_extension:
        push    af
        ld      a,d
        cp      MAPPER_DEVICE
        jr      nz,.pass
        ld      a,e
        cp      MAPPER_GET_VARIABLES
        jr      z,.variables
        cp      MAPPER_GET_ROUTINES
        jr      nz,.pass
        pop     af
        ld      hl,(mapper_variables)
        ld      b,l
        ld      a,(mapper_variables + 2)
        ld      c,a
        ld      a,h
        ld      hl,mapper_routines
        jr      next_extension
.variables:
        pop     af
        ld      hl,mapper_variables
        ld      a,(hl)
        jr      next_extension
.pass:
        pop     af
next_extension:
        ds      5, OPCODE_RET

allocate_segment:
        ld      c,SYSTEM_ALLOCATE_SEGMENT
        jp      SYSTEM_ENTRY
free_segment:
        ld      c,SYSTEM_FREE_SEGMENT
        jp      SYSTEM_ENTRY

; These two borrow page 2, and use no stack meanwhile.
read_segment:
        di
        push    hl
        out     (MAPPER_PAGE2),a
        res     6,h
        set     7,h
        ld      l,(hl)
        jr      restore_page_2
write_segment:
        di
        push    hl
        out     (MAPPER_PAGE2),a
        res     6,h
        set     7,h
        ld      (hl),e
restore_page_2:
        ld      a,(PAGE_SEGMENTS + 2)
        out     (MAPPER_PAGE2),a
        ld      a,l
        pop     hl
        ret

call_segment_inline:
        exx
        pop     hl
        ld      b,(hl)
        inc     hl
        push    bc
        pop     iy
        ld      c,(hl)
        inc     hl
        ld      b,(hl)
        inc     hl
        push    bc
        pop     ix
        push    hl
        exx
call_segment:
        swap_registers
        push    ix
        pop     hl
        call    get_page
        push    af
        push    hl
        push    iy
        pop     af
        call    put_page
        swap_registers
        call    .target
        swap_registers
        pop     hl
        pop     af
        call    put_page
        swap_registers
        ret
.target:
        jp      (ix)

; The page is that of address H.
put_page:
        bit     7,h
        jr      nz,.upper
        bit     6,h
        jr      nz,put_page_1
        jr      put_page_0
.upper:
        bit     6,h
        ret     nz
put_page_2:
        ld      (PAGE_SEGMENTS + 2),a
        out     (MAPPER_PAGE2),a
put_page_3:
        ret
put_page_1:
        ld      (PAGE_SEGMENTS + 1),a
        out     (MAPPER_PAGE1),a
        ret
put_page_0:
        ld      (PAGE_SEGMENTS),a
        out     (MAPPER_PAGE0),a
        ret

get_page:
        bit     7,h
        jr      nz,get_upper_page
        bit     6,h
        jr      nz,get_page_1
get_page_0:
        ld      a,(PAGE_SEGMENTS)
        ret
get_upper_page:
        bit     6,h
        jr      nz,get_page_3
get_page_2:
        ld      a,(PAGE_SEGMENTS + 2)
        ret
get_page_1:
        ld      a,(PAGE_SEGMENTS + 1)
        ret
get_page_3:
        ld      a,(PAGE_SEGMENTS + 3)
        ret
        assert  $ <= FAT_BUFFER
        dephase
mapper_code_end:
