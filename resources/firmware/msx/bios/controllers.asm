; Joysticks, cursor keys, paddles and pointing devices.

PAD_SWITCH_MASK:        equ     08h
PAD_SAMPLE_CYCLES: equ  9700
FIRST_MSX2_PAD:         equ     8

gtstck:
        dec     a
        jp      m,.keys
        call    read_joystick
        ld      hl,.stick_directions
        jr      .look_up
.keys:
        call    read_cursor_row
        rrca
        rrca
        rrca
        rrca
        ld      hl,.key_directions
.look_up:
        cpl
        and     0Fh
        call    add_hl_a
        ld      a,(hl)
        or      a
        ret
.stick_directions:
        ; By the bits up, down, left and right, from bit 0.
        db      0, 1, 5, 0, 7, 8, 6, 7, 3, 2, 4, 3, 0, 1, 5, 0
.key_directions:
        ; By left, up, down and right.
        db      0, 7, 1, 8, 5, 6, 0, 7, 3, 0, 2, 1, 4, 5, 3, 0

gttrig:
        dec     a
        jp      m,.space
        ld      c,10h
        cp      2
        jr      c,.joystick
        ld      c,20h
.joystick:
        call    read_joystick
        and     c
        jr      true_if_zero
.space:
        call    read_cursor_row
        and     1
; Out: A = FFh if it was 0, else 0
true_if_zero:
        sub     1
        sbc     a,a
        ret

; Changes: AF
read_cursor_row:
        di
        in      a,(PPI_OUTPUT)
        and     0F0h
        or      CURSOR_ROW
        out     (PPI_OUTPUT),a
        ei
        in      a,(PPI_KEYBOARD)
        ret

; Reads the port that bit 0 of A names. Out: A = its pins. Changes: AF
read_joystick:
        di
        call    select_port
        in      a,(PSG_READ)
        ei
        ret

; Selects the port that bit 0 of A names, with its strobe low, and then PSG_INPUT. Changes: AF
select_port:
        rrca
        ld      a,PSG_OUTPUT
        call    rdpsg
        jr      c,.second
        and     ~(PORT2_SELECT + PORT1_STROBE) & 0FFh
        or      PORT1_BUTTONS
        jr      write_port_pins
.second:
        and     ~PORT2_STROBE & 0FFh
        or      PORT2_SELECT + PORT2_BUTTONS
write_port_pins:
        out     (PSG_WRITE),a
        ld      a,PSG_INPUT
        out     (PSG_ADDRESS),a
        ret

; A paddle answers the strobe with a pulse as long as its position, in units of 12 microseconds.
gtpdl:
        if      GENERATION == TURBO_R
        xor     a
        ret
        else
        dec     a
        ld      c,a
        srl     a
        ld      b,a
        inc     b
        ld      a,80h
.pin:
        rlca
        djnz    .pin
        ld      b,a
        ld      e,PORT1_STROBE
        bit     0,c
        jr      z,.strobe
        ld      e,PORT2_STROBE
.strobe:
        di
        ld      a,c
        call    select_port
        ld      a,PSG_OUTPUT
        call    rdpsg
        or      e
        out     (PSG_WRITE),a
        xor     e
        call    write_port_pins
        ld      c,0
.count:
        in      a,(PSG_READ)
        and     b
        jr      z,.done
        inc     c
        jp      nz,.count
        dec     c
.done:
        ld      a,c
        ei
        ret
        endif

; No machine of ours takes a touch pad, so one is never found touched.
gtpad:
        if      GENERATION >= MSX2
        cp      FIRST_MSX2_PAD
        jr      c,.touch_pad
        push    ix
        ld      ix,SUB_NEWPAD
        jp      subrom
.touch_pad:
        endif
        ei
        bit     1,a
        jr      nz,.y_or_switch
        and     1
        jr      z,.not_touched
        ld      a,(PADX)
        ret
.not_touched:
        pause   PAD_SAMPLE_CYCLES
        ret
.y_or_switch:
        rrca
        jr      c,.switch
        ld      a,(PADY)
        ret
.switch:
        rrca
        call    read_joystick
        and     PAD_SWITCH_MASK
        jp      true_if_zero
