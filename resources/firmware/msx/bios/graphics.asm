; Dots on SCREEN 2, 3 and 4. The current dot is the byte CLOC of the pattern table and the mask
; CMASK: one bit, or in SCREEN 3 one nibble. On a bitmap screen some entries go to the SUB-ROM;
; the moves and NSETCX do not work there, on any MSX.

SCAN_LENGTH:            equ     FILNAM + 1 ; word: what SCANR found, for SCANL
SCAN_PAINTS:            equ     FILNAM + 3

        macro   on_bitmap sub_entry
        if      GENERATION >= MSX2
        call    divert_if_bitmap
        dw      sub_entry
        endif
        endm

; Out: Z in SCREEN 3. Changes: AF
test_multicolour:
        ld      a,(SCRMOD)
        cp      MULTICOLOUR_MODE
        ret

fetchc:
        ld      a,(CMASK)
        ld      hl,(CLOC)
        ret

storec:
        ld      (CMASK),a
        ld      (CLOC),hl
        ret

gtaspc:
        ld      de,(ASPCT1)
        ld      hl,(ASPCT2)
        ret

scalxy:
        on_bitmap SUB_SCALXY
        push    hl
        ld      hl,255
        ld      a,PATTERN_LINES - 1
        call    clamp_point
        pop     hl
        push    af
        call    test_multicolour
        jr      nz,.done
        srl     c
        srl     c
        srl     e
        srl     e
.done:
        pop     af
        ret

mapxyc:
        if      GENERATION >= MSX2
        call    chknew
        jr      c,.pattern
        ld      h,b                     ; on a bitmap screen the current dot is just X and Y
        ld      l,c
        ld      a,e
        jp      storec
.pattern:
        endif
        push    bc
        call    test_multicolour
        jr      z,.multicolour
        ld      a,c
        and     7
        ld      b,a
        inc     b
        ld      a,1
.mask:
        rrca
        djnz    .mask
        jr      .address
.multicolour:
        ld      a,0F0h
        rrc     c
        jr      nc,.widen
        cpl
.widen:
        sla     c
        sla     c
        sla     c
.address:
        ld      (CMASK),a
        ld      a,e
        xor     c
        and     7
        xor     c
        ld      l,a
        ld      h,e
        srl     h
        srl     h
        srl     h
        call    dot_table
        add     hl,bc
        ld      (CLOC),hl
        pop     bc
        ret

; Out: BC = the pattern table. Changes: AF
dot_table:
        ld      bc,(GRPCGP)
        call    test_multicolour
        ret     nz
        ld      bc,(MLTCGP)
        ret

; --- Moving. Those that test return carry, and stay, at the edge ---

test_right:
        ld      a,(CMASK)
        rrca
        jr      nc,rightc
        ld      a,(CLOC)
        cp      0F8h
        ccf
        ret     c
rightc:
        call    test_multicolour
        ld      a,(CMASK)
        jr      nz,.shift
        rrca
        rrca
        rrca
.shift:
        rrca
        ld      (CMASK),a
        ret     nc
        push    de
        ld      de,8
        jr      move_dot

test_left:
        ld      a,(CMASK)
        rlca
        jr      nc,leftc
        ld      a,(CLOC)
        cp      8
        ret     c
leftc:
        call    test_multicolour
        ld      a,(CMASK)
        jr      nz,.shift
        rlca
        rlca
        rlca
.shift:
        rlca
        ld      (CMASK),a
        ret     nc
        push    de
        ld      de,-8
        jr      move_dot

tupc:
        call    dot_row
        or      a
        scf
        ret     z
upc:
        push    de
        ld      de,-1
        ld      a,(CLOC)
        and     7
        jr      nz,move_dot
        ld      de,7 - 256
        jr      move_dot

tdownc:
        call    test_multicolour
        jr      nz,.tall
        call    dot_row
        cp      PATTERN_LINES / 4 - 1
        jr      .test
.tall:
        call    dot_row
        cp      PATTERN_LINES - 1
.test:
        ccf
        ret     c
downc:
        push    de
        ld      de,1
        ld      a,(CLOC)
        inc     a
        and     7
        jr      nz,move_dot
        ld      e,256 - 7
; Adds DE to CLOC, pops DE and clears the carry.
move_dot:
        push    hl
        ld      hl,(CLOC)
        add     hl,de
        ld      (CLOC),hl
        pop     hl
        pop     de
        or      a
        ret

; Out: A = the Y of the current dot
dot_row:
        push    hl
        push    bc
        call    dot_table
        ld      hl,(CLOC)
        or      a
        sbc     hl,bc
        ld      a,h
        add     a,a
        add     a,a
        add     a,a
        xor     l
        and     0F8h
        xor     l
        pop     bc
        pop     hl
        ret

; --- Colours ---

setatr:
        if      GENERATION >= MSX2
        push    bc
        ld      b,a
        ld      a,(SCRMOD)
        ld      c,a
        ld      a,b
        call    bitmap_ink
        pop     bc
        else
        cp      16
        ccf
        endif
        ret     c
        ld      (ATRBYT),a
        ret

        if      GENERATION >= MSX2
; Turns colour A into the ink for mode C, or sets the carry. In SCREEN 6 the ink is two dots: alike
; for colours 0-15, and as the low four bits say for 16-31. Changes: B
bitmap_ink:
        ld      b,a
        ld      a,c
        cp      LAST_MODE
        jr      z,.any
        cp      6
        ld      a,b
        jr      z,.pair
        cp      16
        ccf
        ret
.pair:
        cp      32
        ccf
        ret     c
        bit     4,a
        res     4,a
        ret     nz
        and     3
        ld      b,a
        add     a,a
        add     a,a
        add     a,b
        ret
.any:
        ld      a,b
        ret
        endif

pntini:
        push    af
        call    test_multicolour
        jr      z,.own_border
        if      GENERATION >= MSX2
        call    chknew
        jr      nc,.own_border
        endif
        pop     af
        ld      a,(ATRBYT)
        push    af
.own_border:
        pop     af
        cp      16
        ccf
        ret     c
        ld      (BDRATR),a
        ret

readc:
        on_bitmap SUB_READC
        push    hl
        push    bc
        call    fetchc
        ld      c,a
        call    test_multicolour
        jr      z,.multicolour
        call    rdvrm
        and     c
        push    af
        call    colour_address
        jr      .nibble
.multicolour:
        bit     7,c
        push    af
.nibble:
        call    rdvrm
        ld      c,a
        pop     af
        ld      a,c
        jr      z,.low
        rrca
        rrca
        rrca
        rrca
.low:
        and     0Fh
        pop     bc
        pop     hl
        ret

; Turns an address in the pattern table into that of its colours. Changes: F
colour_address:
        push    de
        ld      de,(GRPCGP)
        or      a
        sbc     hl,de
        ld      de,(GRPCOL)
        add     hl,de
        pop     de
        ret

setc:
        if      GENERATION >= MSX2
        call    chknew
        jp      nc,set_bitmap_dot
        endif
        push    hl
        push    de
        push    bc
        call    fetchc
        ld      c,a
        call    test_multicolour
        jr      z,.multicolour
        call    paint_dots
        jp      restore_pairs
.multicolour:
        ld      a,(ATRBYT)
        call    in_both_nibbles
        ld      b,a
        call    rdvrm
        ld      e,a
        xor     b
        and     c
        xor     e
        call    wrtvrm
        jp      restore_pairs

; Paints the dots C of the pattern byte HL. Eight dots share two colours, so a third one replaces
; the foreground; or the background, when none of that would be left. Changes: AF, B, DE
paint_dots:
        call    rdvrm
        ld      d,a
        push    hl
        call    colour_address
        call    rdvrm
        ld      e,a
        ld      a,(ATRBYT)
        call    in_both_nibbles
        xor     e
        ld      b,a                     ; where the colours differ from ours
        and     0F0h
        jr      z,.foreground
        ld      a,b
        and     0Fh
        jr      z,.background
        ld      a,d
        or      c
        inc     a
        ld      a,b
        jr      z,.new_background
        and     0F0h
        xor     e
        call    wrtvrm
.foreground:
        ld      a,d
        or      c
        jr      .write
.new_background:
        and     0Fh
        xor     e
        call    wrtvrm
.background:
        ld      a,c
        cpl
        and     d
.write:
        pop     hl
        jp      wrtvrm

nsetcx:
        ld      a,h
        or      l
        ret     z
        ex      de,hl
        call    test_multicolour
        jr      z,paint_blocks
        call    fetchc
        ld      b,a
.byte:
        ld      c,0
        bit     7,b
        jr      z,.gather
        ld      a,e
        and     -8 & 0FFh
        or      d
        jr      z,.gather
        ld      a,e                     ; all eight dots at once
        sub     8
        ld      e,a
        dec     c
        jr      nc,.paint
        dec     d
        jr      .paint
.gather:
        ld      a,c                     ; the run's dots in this byte
        or      b
        ld      c,a
        dec     de
        rrc     b
        jr      c,.paint
        ld      a,d
        or      e
        jr      nz,.gather
.paint:
        push    de
        push    bc
        ld      a,c
        inc     a
        jr      z,.whole
        call    paint_dots
        jr      .next
.whole:
        call    wrtvrm
        push    hl
        call    colour_address
        ld      a,(ATRBYT)
        call    wrtvrm
        pop     hl
.next:
        ld      bc,8
        add     hl,bc
        pop     bc
        pop     de
        ld      a,d
        or      e
        jr      nz,.byte
        ret

; NSETCX for SCREEN 3, of DE dots. Here it leaves the current dot after the run.
paint_blocks:
        call    setc
        call    rightc
        dec     de
        ld      a,d
        or      e
        jr      nz,paint_blocks
        ret

; --- The scans of PAINT. SCREEN 3 paints dot by dot. Elsewhere that could change the colour of
; dots not yet read, so the run is painted afterwards ---

scanr:
        on_bitmap SUB_SCANR
        ld      a,b
        ld      (SCAN_PAINTS),a
        ld      hl,0
        ld      (SCAN_LENGTH),hl
        ld      c,l
.skip:
        call    read_scanned_dot
        jr      nz,.found
        dec     de
        ld      a,d
        or      e
        ret     z
        call    test_right
        jr      nc,.skip
        ld      d,h
        ld      e,l
        ret
.found:
        push    de
        push    hl
        call    fetchc
        ld      (CSAVEA),hl
        ld      (CSAVEM),a
        pop     hl
.run:
        inc     hl
        call    test_right
        jr      c,.ended
        call    read_scanned_dot
        jr      nz,.run
.ended:
        ld      (SCAN_LENGTH),hl
        push    hl
        push    bc
        call    test_multicolour
        jr      z,.done
        ld      a,(SCAN_PAINTS)
        or      a
        jr      z,.done
        call    fetchc
        push    af
        push    hl
        ld      hl,(CSAVEA)
        ld      a,(CSAVEM)
        call    storec
        ld      hl,(SCAN_LENGTH)
        call    nsetcx
        pop     hl
        pop     af
        call    storec
.done:
        pop     bc
        pop     hl
        pop     de
        ret

scanl:
        on_bitmap SUB_SCANL
        ld      hl,0
        ld      c,l
.run:
        call    test_left
        jr      c,.ended
        inc     hl
        call    read_scanned_dot
        jr      nz,.run
        dec     hl
        call    rightc
.ended:
        call    test_multicolour
        ret     z
        push    hl
        push    bc
        ld      de,(SCAN_LENGTH)        ; the run goes on where SCANR has been
        add     hl,de
        call    nsetcx
        pop     bc
        pop     hl
        ret

; Out: Z at a border dot; else C = 1 if the dot has to change. Changes: AF, B
read_scanned_dot:
        call    readc
        ld      b,a
        ld      a,(BDRATR)
        cp      b
        ret     z
        ld      a,(ATRBYT)
        cp      b
        jr      z,.inside
        ld      c,1
        call    test_multicolour
        call    z,setc
.inside:
        or      1
        ret

; --- Text ---

grpprt:
        on_bitmap SUB_GRPPRT
        push_registers
        call    draw_character
        jp      restore_registers

draw_character:
        call    cnvchr
        ret     nc
        jr      nz,.glyph
        cp      CARRIAGE_RETURN
        jr      z,.return
        cp      ' '
        ret     c
.glyph:
        call    getpat
        ld      a,(FORCLR)
        ld      (ATRBYT),a
        ld      bc,(GRPACX)
        ld      de,(GRPACY)
        call    scalxy
        ret     nc
        call    mapxyc
        ld      de,PATWRK
        ld      c,8
.line:
        call    fetchc
        push    af
        ld      a,(de)
        call    draw_glyph_line
        pop     af
        call    storec
        call    tdownc
        jr      c,.advance
        inc     de
        dec     c
        jr      nz,.line
.advance:
        call    glyph_size
        ld      de,256
        jp      advance_graphic_cursor
.return:
        call    glyph_size
        jp      next_graphic_row

; Paints the set bits of A, from the current dot to the right. Changes: AF, B
draw_glyph_line:
        ld      b,a
.dot:
        sla     b
        call    c,setc
        call    test_right
        ret     c
        inc     b
        djnz    .dot
        ret

; Out: A = C = the size of a character in dots, B = lines on the screen
glyph_size:
        ld      bc,PATTERN_LINES * 256 + 8
        call    test_multicolour
        jr      nz,.done
        ld      c,8 * 4
.done:
        ld      a,c
        ret
