; Drawing on SCREEN 5 to 8 with the VDP's commands. The current dot is X in CLOC and Y in CMASK.

BOX_WIDTH:              equ     MAXDEL
BOX_HEIGHT:             equ     MINDEL

; Bits of a command's argument.
ALONG_Y:                equ     01h
LEFTWARD:               equ     04h
UPWARD:                 equ     08h

; Out: HL = dots in a line. Changes: AF
screen_width:
        ld      hl,512
        ld      a,(SCRMOD)
        and     0FEh
        cp      6
        ret     z
        dec     h
        ret

scalxy:
        push    hl
        call    screen_width
        dec     hl
        ld      a,BITMAP_LINES - 1
        call    clamp_point
        pop     hl
        ret

mapxyc:
        ld      (CLOC),bc
        ld      a,e
        ld      (CMASK),a
        ret

; Out: BC, E = the current dot
current_dot:
        ld      bc,(CLOC)
        ld      de,(CMASK)
        ret

; These move the current dot. Those that test return carry, and stay, at the edge.
test_step_right:
        push    hl
        push    de
        call    screen_width
        ld      de,(CLOC)
        inc     de
        scf
        sbc     hl,de
        pop     de
        pop     hl
        ret     c
step_right:
        push    hl
        ld      hl,(CLOC)
        inc     hl
        jr      store_x

test_step_left:
        push    hl
        ld      hl,(CLOC)
        ld      a,h
        or      l
        pop     hl
        scf
        ret     z
        push    hl
        ld      hl,(CLOC)
        dec     hl
store_x:
        ld      (CLOC),hl
        pop     hl
        or      a
        ret

test_step_down:
        ld      a,(CMASK)
        cp      BITMAP_LINES - 1
        ccf
        ret     c
        ld      a,(CMASK)
        inc     a
        jr      store_y

test_step_up:
        ld      a,(CMASK)
        cp      1
        ret     c
        ld      a,(CMASK)
        dec     a
store_y:
        ld      (CMASK),a
        or      a
        ret

readc:
        push    hl
        push    de
        push    bc
        call    current_dot
        ld      a,REG_SOURCE_X
        call    begin_command
        call    send_point
        call    send_point
        call    send_word               ; POINT has no size
        call    send_word
        ld      a,COMMAND_POINT
        call    draw_in_ink
        call    wait_for_command
        ld      a,STATUS_COLOUR
        call    vdpsta
        restore_pairs:
        pop     bc
        pop     de
        pop     hl
        ret

; Begins a command on the box at BC, E of size BOX_WIDTH by BOX_HEIGHT. Changes: AF, HL
send_area:
        ld      a,REG_TARGET_X
        call    begin_command
        call    send_point
        ld      hl,(BOX_WIDTH)
        call    send_word
        ld      hl,(BOX_HEIGHT)
        jp      send_word

; Starts command A in the colour ATRBYT, going right and down.
draw_in_ink:
        ld      hl,(ATRBYT)
        ld      h,0
; Starts command A with LOGOPR, the colour L and the argument H. Changes: AF, L
start_command:
        push    af
        call    send_word
        pop     af
        ld      l,a
        ld      a,(LOGOPR)
        and     0Fh
        or      l
        out     (VDP_INDIRECT),a
        ei
        ret

; Draws one line of a box.
fill_line:
        ld      hl,1
fill_lines:
        ld      (BOX_HEIGHT),hl
fill_box:
        call    send_area
        ld      a,COMMAND_LMMV
        jr      draw_in_ink

nvbxfl:
        call    measure_box
        jr      fill_box

; No dot is drawn twice, which would undo an XOR.
nvbxln:
        call    measure_box
        ld      hl,(BOX_HEIGHT)
        ld      d,l
        call    fill_line
        dec     d
        ret     z
        push    de
        ld      a,e
        add     a,d
        ld      e,a
        call    fill_line
        pop     de
        dec     d
        ret     z
        inc     e
        ld      hl,(BOX_WIDTH)
        dec     hl
        push    hl
        ld      hl,1
        ld      (BOX_WIDTH),hl
        ld      l,d
        call    fill_lines
        pop     hl
        ld      a,h
        or      l
        ret     z
        add     hl,bc
        ld      b,h
        ld      c,l
        jr      fill_box

; From the corners BC, DE and GXPOS, GYPOS finds the size, and in BC, DE the top left corner.
measure_box:
        ld      hl,(GXPOS)
        call    distance
        jr      nc,.width
        ld      bc,(GXPOS)
.width:
        inc     hl
        ld      (BOX_WIDTH),hl
        call    vertical_distance
        jr      nc,.height
        ld      de,(GYPOS)
.height:
        inc     hl
        ld      (BOX_HEIGHT),hl
        ret

; As distance, from DE to GYPOS.
vertical_distance:
        push    bc
        ld      b,d
        ld      c,e
        ld      hl,(GYPOS)
        call    distance
        pop     bc
        ret

; Out: HL = how far HL is from BC; carry if it is less. Changes: AF
distance:
        or      a
        sbc     hl,bc
        ret     nc
        xor     a
        sub     l
        ld      l,a
        sbc     a,a
        sub     h
        ld      h,a
        scf
        ret

dogrph:
        push    de
        call    vertical_distance
        push    hl
        sbc     a,a
        and     UPWARD
        ld      d,a
        ld      hl,(GXPOS)
        call    distance
        sbc     a,a
        and     LEFTWARD
        or      d
        pop     de
        sbc     hl,de
        add     hl,de
        jr      nc,.sides
        ex      de,hl
        or      ALONG_Y
.sides:
        ld      (BOX_WIDTH),hl          ; for LINE, the longer and the shorter side
        ld      (BOX_HEIGHT),de
        pop     de
        push    af
        call    send_area
        pop     af
        ld      hl,(ATRBYT)
        ld      h,a
        ld      a,COMMAND_LINE
        jp      start_command

scanr:
        ld      hl,0
        ld      c,l
.skip:
        call    paint_unless_border
        jr      nz,.found
        dec     de
        ld      a,d
        or      e
        ret     z
        call    test_step_right
        jr      nc,.skip
        ld      d,h
        ld      e,l
        ret
.found:
        ld      hl,(CLOC)
        ld      (CSAVEA),hl
        ld      a,(CMASK)
        ld      (CSAVEM),a
        ld      hl,0
.run:
        inc     hl
        call    test_step_right
        ret     c
        call    paint_unless_border
        jr      nz,.run
        ret

scanl:
        ld      hl,0
        ld      c,l
.run:
        call    test_step_left
        ret     c
        inc     hl
        call    paint_unless_border
        jr      nz,.run
        dec     hl
        jp      step_right

; Out: Z at a border dot; else C = 1 if the dot has changed. Changes: AF, B
paint_unless_border:
        call    readc
        ld      b,a
        ld      a,(BDRATR)
        cp      b
        ret     z
        ld      a,(ATRBYT)
        cp      b
        jr      z,.inside
        ld      c,1
        call    set_bitmap_dot
.inside:
        or      1
        ret

; --- Text ---

grpprt:
        push_registers
        call    draw_character
        pop     af
        jp      restore_pairs

draw_character:
        call    cnvchr
        ret     nc
        jr      nz,.glyph
        cp      CARRIAGE_RETURN
        jr      nz,.not_return
        ld      bc,BITMAP_LINES * 256 + 8
        jp      start_graphic_row
.not_return:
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
        ld      a,8
        call    draw_pattern
        ld      a,8
        ld      c,a
; Moves A dots right, in rows of C lines.
advance_on_bitmap:
        push    af
        call    screen_width
        ex      de,hl
        pop     af
        ld      b,BITMAP_LINES
        jp      advance_graphic_cursor

; The Kanji ROM holds four quarters of 8 by 8 dots: the upper two, then the lower two.
knjprt:
        push    af
        call    select_kanji
        pop     af
        ld      de,(GRPACY)
        call    .half
        call    .half
        or      a
        ld      c,16
        jr      z,.advance
        ld      c,8
.advance:
        ld      a,16
        jr      advance_on_bitmap
.half:
        ld      hl,(GRPACX)
        call    .quarter
        ld      hl,(GRPACX)
        push    de
        ld      de,8
        add     hl,de
        pop     de
        call    .quarter
        ex      de,hl
        push    af
        ld      a,b
        call    add_hl_a
        pop     af
        ex      de,hl
        ret
.quarter:
        push    af
        push    hl
        call    read_kanji_quarter
        ld      a,b
        pop     hl
        push    bc
        ld      b,h
        ld      c,l
        call    draw_pattern
        pop     bc
        pop     af
        ret

; Aims the Kanji ROM at the JIS code BC. Out: C = the port to read
select_kanji:
        ld      a,c
        sub     20h
        ld      l,a
        ld      h,0
        ld      c,KANJI_LOW
        ld      a,b
        sub     50h
        jr      c,.level1
        ld      c,KANJI2_LOW
        jr      .rows
.level1:
        add     a,50h - 20h
        cp      16
        jr      c,.rows
        dec     h                       ; rows 16 and up come 512 earlier
        dec     h
.rows:
        ld      de,96
        inc     a
.multiply:
        dec     a
        jr      z,.send
        add     hl,de
        jr      .multiply
.send:
        ld      a,l
        and     3Fh
        out     (c),a
        inc     c
        add     hl,hl
        add     hl,hl
        out     (c),h
        ret

; Reads 8 lines from port C into PATWRK: all if A is 0, the even ones if 1, the odd ones if 2.
; Out: B = lines kept. Changes: AF, HL
read_kanji_quarter:
        ld      hl,PATWRK
        or      a
        jr      nz,.half
        ld      b,8
        inir
        ld      b,8
        ret
.half:
        push    de
        ld      b,4
.pair:
        in      e,(c)
        in      d,(c)
        ld      (hl),e
        cp      1
        jr      z,.kept
        ld      (hl),d
.kept:
        inc     hl
        djnz    .pair
        pop     de
        ld      b,4
        ret

; Draws A lines of PATWRK at BC, DE, if that is on the screen. Changes: AF, BC, HL
draw_pattern:
        ld      hl,8
        ld      (BOX_WIDTH),hl
        ld      l,a
        push    de
        call    scalxy
        jr      nc,.done
        ld      a,BITMAP_LINES
        sub     e
        cp      l
        jr      nc,.height
        ld      l,a
.height:
        ld      (BOX_HEIGHT),hl
        call    send_area
        ld      a,(FORCLR)
        call    text_ink
        ld      d,a
        ld      a,(BAKCLR)
        call    text_ink
        ld      e,a
        ld      a,(PATWRK)
        add     a,a
        ld      c,a
        ld      l,d
        jr      c,.start
        ld      l,e
.start:
        ld      h,0
        ld      a,COMMAND_LMMC          ; which takes the first dot with it
        call    start_command
        ld      hl,PATWRK
        ld      b,7
.dot:
        sla     c
        ld      a,d
        jr      c,.send
        ld      a,e
.send:
        call    write_colour
        djnz    .dot
        inc     hl
        ld      c,(hl)
        ld      b,8
        ld      a,(BOX_HEIGHT)
        add     a,PATWRK & 0FFh
        cp      l
        jr      nz,.dot
.done:
        pop     de
        ret

; Turns colour A into a dot of this mode. SCREEN 10 keeps a palette colour in the high nibble, with
; bit 3 to say so. Changes: AF, HL
text_ink:
        if      GENERATION >= MSX2_PLUS
        ld      hl,RG25SAV
        bit     V9958_PALETTE_BIT,(hl)
        ret     z
        ld      hl,MODE
        bit     SCREEN_11_BIT,(hl)
        ret     nz
        add     a,a
        inc     a
        add     a,a
        add     a,a
        add     a,a
        endif
        ret
