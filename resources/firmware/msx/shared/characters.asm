; Where characters are, in the font and on the screen; and small helpers for both ROMs.

cnvchr:
        push    hl
        ld      hl,GRPHED
        bit     0,(hl)
        ld      (hl),0
        jr      nz,.prefixed
        cp      GRAPHIC_PREFIX
        jr      nz,.plain
        ld      (hl),a
        pop     hl
        ret
.prefixed:
        cp      GRAPHIC_OFFSET
        jr      c,.plain
        cp      GRAPHIC_OFFSET + 20h
        jr      nc,.plain
        sub     GRAPHIC_OFFSET
        cp      20h                     ; carry and NZ
        pop     hl
        ret
.plain:
        cp      a
        scf
        pop     hl
        ret

; Copies the pattern of character A from the font at CGPNT to PATWRK.
getpat:
        ld      l,a
        ld      h,0
        add     hl,hl
        add     hl,hl
        add     hl,hl
        ld      de,(CGPNT + 1)
        add     hl,de
        ld      de,PATWRK
        ld      b,8
.line:
        push    bc
        push    de
        ld      a,(CGPNT)
        call    rdslt
        ei
        pop     de
        pop     bc
        ld      (de),a
        inc     hl
        inc     de
        djnz    .line
        ret

; Out: A = characters in a row of the name table
row_size:
        ld      a,(SCRMOD)
        or      a
        ld      a,32
        ret     nz
        if      GENERATION >= MSX2
        ld      a,(LINLEN)
        cp      41
        ld      a,80
        ret     nc
        endif
        ld      a,40
        ret

; Turns column H of row L into an address in HL. A narrow screen is centred. Changes: AF
cell_address:
        push    bc
        push    de
        call    row_size
        ld      b,a
        ld      a,(LINLEN)
        ld      c,a
        ld      a,b
        inc     a
        sub     c
        srl     a
        add     a,h
        dec     a
        ld      c,a
        ld      a,b
        dec     l
        ld      h,0
        ld      b,h
        ld      d,h
        ld      e,l
        add     hl,hl
        add     hl,hl
        cp      32
        jr      z,.times_8
        add     hl,de
        cp      40
        jr      z,.times_8
        add     hl,hl
.times_8:
        add     hl,hl
        add     hl,hl
        add     hl,hl
        add     hl,bc
        ld      bc,(NAMBAS)
        add     hl,bc
        pop     de
        pop     bc
        ret

; Moves the graphic cursor A dots right, or to a new row of C lines once it is past the width DE.
; In: B = lines on the screen
advance_graphic_cursor:
        ld      hl,(GRPACX)
        call    add_hl_a
        ld      (GRPACX),hl
        or      a
        sbc     hl,de
        ret     c
; As above, but always to a new row. Below the last one comes the first.
start_graphic_row:
        xor     a
        ld      (GRPACX + 1),a
; That with only the low bytes changed, so a cursor that is off the screen stays off it.
next_graphic_row:
        xor     a
        ld      (GRPACX),a
        ld      a,(GRPACY)
        add     a,c
        cp      b
        jr      c,.store
        xor     a
.store:
        ld      (GRPACY),a
        ret

; Pulls the signed number HL into the range 0 to DE, and clears A if it had to.
clamp:
        bit     7,h
        jr      nz,.negative
        push    hl
        scf
        sbc     hl,de
        pop     hl
        ret     c
        ex      de,hl
        xor     a
        ret
.negative:
        xor     a
        ld      h,a
        ld      l,a
        ret

; Pulls BC into the range 0 to HL, and DE into 0 to A. Out: no carry if either was outside
clamp_point:
        push    de
        push    af
        ex      de,hl
        ld      h,b
        ld      l,c
        ld      a,1
        call    clamp
        ld      b,h
        ld      c,l
        pop     de
        ld      e,d
        ld      d,0
        pop     hl
        call    clamp
        ex      de,hl
        rrca
        ret

; Changes: AF
add_hl_a:
        add     a,l
        ld      l,a
        ret     nc
        inc     h
        ret

; Spends B times DELAY_STEP cycles in few instructions, which costs the host least.
delay:
        ex      (sp),ix
        ex      (sp),ix
        djnz    delay
        ret

; Spends C times LONG_DELAY_STEP cycles. Changes: F, BC
long_delay:
        ld      b,LONG_DELAY_STEP / DELAY_STEP
        call    delay
        dec     c
        jr      nz,long_delay
        ret
