; The PSG, and the queues through which PLAY feeds it in the background.

VOICES:                 equ     3
ALL_VOICES:             equ     00000111b
MIXER_TONES:            equ     0B8h
BEEP_CYCLES:    equ     144000          ; 40 ms
R800_SPEED:     equ     7               ; in `delay`
MIXER_TONE_A:           equ     0BEh

; A queue's block in QUETAB is put index, get index, put-back flag, size - 1, and address.
QUEUE_BLOCK_SIZE:       equ     6
QUEUE_SIZE:             equ     128
END_OF_VOICE:           equ     0FFh

; A voice's block begins with the interrupts left of its note.
VOICE_BLOCK_SIZE:       equ     VCBB - VCBA
VOICE_SETTINGS:         equ     15

wrtpsg:
        di
        out     (PSG_ADDRESS),a
        push    af
        ld      a,e
        out     (PSG_WRITE),a
        ei
        pop     af
        ret

rdpsg:
        out     (PSG_ADDRESS),a
        in      a,(PSG_READ)
        ret

initio:
        ld      a,PSG_MIXER
        ld      e,80h
        call    wrtpsg
        ld      a,PSG_OUTPUT
        ld      e,KANA_LAMP_OFF + PORT2_SELECT + PORT1_BUTTONS + PORT2_BUTTONS
        call    wrtpsg
        di
        ld      a,PSG_INPUT
        call    rdpsg
        and     40h
        ld      (KANAMD),a
        ld      a,0FFh
        out     (PRINTER_STATUS),a
gicini:
        push_registers
        ld      hl,MUSICF
        ld      b,VCBC + VOICE_BLOCK_SIZE - MUSICF
        xor     a
.clear:
        ld      (hl),a
        inc     hl
        djnz    .clear
        ld      de,VOICAQ
.voice:
        push    af
        call    queue_block
        xor     a
        ld      (hl),a
        inc     hl
        ld      (hl),a
        inc     hl
        ld      (hl),a
        inc     hl
        ld      (hl),QUEUE_SIZE - 1
        inc     hl
        ld      (hl),e
        inc     hl
        ld      (hl),d
        ld      hl,QUEUE_SIZE
        add     hl,de
        pop     af
        push    hl
        push    af
        ld      l,VOICE_SETTINGS
        call    voice_field
        ex      de,hl
        ld      hl,.settings
        ld      bc,.settings_end - .settings
        ldir
        pop     af
        push    af
        call    silence_voice
        pop     af
        pop     de
        inc     a
        cp      VOICES
        jr      nz,.voice
        ld      a,PSG_MIXER
        ld      e,MIXER_TONES
        call    wrtpsg
        jp      restore_registers
.settings:
        db      4, 4, 120, 88h          ; octave, length, tempo, volume
        dw      255                     ; period of the envelope
.settings_end:

; In: A = voice. Changes: AF, E
silence_voice:
        add     a,PSG_VOLUME_A
        ld      e,0
        jp      wrtpsg

beep:
        push    hl
        if      GENERATION == MSX1
        ld      hl,7 * 256 + 55h        ; volume and period
        else
        call    beep_setting
        endif
        xor     a
        ld      e,l
        call    wrtpsg
        inc     a
        ld      e,0
        call    wrtpsg
        ld      a,PSG_MIXER
        ld      e,MIXER_TONE_A
        call    wrtpsg
        inc     a
        ld      e,h
        call    wrtpsg
        pop     hl
        ld      c,BEEP_CYCLES / LONG_DELAY_STEP
        if      GENERATION == TURBO_R
        call    getcpu
        or      a
        jr      z,.wait
        dup     R800_SPEED - 1
        long_pause BEEP_CYCLES
        edup
        endif
.wait:
        call    long_delay
        jp      gicini

        if      GENERATION >= MSX2
; Out: H = volume and L = period, as SET BEEP has chosen them
beep_setting:
        ld      c,CLOCK_BEEP
        push    ix
        ld      ix,SUB_REDCLK
        call    extrom
        pop     ix
        ld      c,a
        rrca
        rrca
        and     3
        ld      hl,.periods
        call    add_hl_a
        ld      l,(hl)
        ld      a,c
        and     3
        add     a,a
        add     a,7
        ld      h,a
        ret
.periods:
        db      55h, 0AAh, 2Ah, 7Fh
        endif

getvc2:
        ld      a,(VOICEN)
        jr      voice_field

getvcp:
        ld      l,2
; Out: HL = byte L of the block of voice A. Changes: AF
voice_field:
        push    de
        ld      h,0
        ld      de,VCBA
        add     hl,de
        ld      de,VOICE_BLOCK_SIZE
; Adds A times DE to HL, and pops DE.
index_table:
        or      a
        jr      z,.done
.add:
        add     hl,de
        dec     a
        jr      nz,.add
.done:
        pop     de
        ret

; Out: HL = the block of queue A. Changes: AF
queue_block:
        push    de
        ld      hl,(QUEUES)
        ld      de,QUEUE_BLOCK_SIZE
        jr      index_table

; Out: B = put index, C = get index, A = size - 1, HL = where that is in the block of queue A
read_queue_block:
        call    queue_block
        ld      b,(hl)
        inc     hl
        ld      c,(hl)
        inc     hl
        inc     hl
        ld      a,(hl)
        ret

; Out: HL = the address of index A of the queue whose size is at HL
queue_address:
        push    de
        inc     hl
        ld      e,(hl)
        inc     hl
        ld      d,(hl)
        ld      l,a
        ld      h,0
        add     hl,de
        pop     de
        ret

lftq:
        call    read_queue_block
        ld      a,c
        scf
        sbc     a,b
        and     (hl)
        ld      l,a
        ld      h,0
        ret

putq:
        call    read_queue_block
        inc     b
        and     b
        cp      c
        ret     z
        push    hl
        call    queue_address
        ld      (hl),e
        pop     hl
        dec     hl
        dec     hl
        dec     hl
        ld      (hl),a
        ret

; Takes a byte from queue QUEUEN. Out: A = byte, or carry if there is none. Changes: AF
take_from_queue:
        push    hl
        push    de
        push    bc
        ld      a,(QUEUEN)
        call    read_queue_block
        ld      a,c
        cp      b
        scf
        jr      z,.done
        inc     a
        and     (hl)
        dec     hl
        dec     hl
        ld      (hl),a
        inc     hl
        inc     hl
        call    queue_address
        ld      a,(hl)
        or      a
.done:
        jp      restore_pairs

strtms:
        ld      a,(MUSICF)
        or      a
        ret     nz
        ld      hl,PLYCNT
        or      (hl)
        ret     z
        dec     (hl)
        ld      hl,1
        ld      (VCBA),hl
        ld      (VCBB),hl
        ld      (VCBC),hl
        ld      a,ALL_VOICES
        ld      (MUSICF),a
        ret

; The music's part of each frame.
serve_voices:
        ld      a,(MUSICF)
        ld      c,a
        ld      b,0
.voice:
        srl     c
        push    bc
        call    c,serve_voice
        pop     bc
        inc     b
        ld      a,c
        or      a
        jr      nz,.voice
        ret

; Counts down the note of voice B, and then plays its next packet: two bytes, high first, of
; length (3 bits) and duration (13 bits), and then that many bytes of settings.
serve_voice:
        ld      a,b
        ld      l,0
        call    voice_field
        ld      e,(hl)
        inc     hl
        ld      d,(hl)
        dec     de
        ld      a,d
        or      e
        jr      z,.packet
        ld      (hl),d
        dec     hl
        ld      (hl),e
        ret
.packet:
        ld      a,b
        ld      (QUEUEN),a
        call    take_from_queue
        ret     c                       ; PLAY is behind: look again next time
        cp      END_OF_VOICE
        jr      z,end_voice
        ld      c,a
        and     1Fh
        ld      (hl),a
        call    take_from_queue
        dec     hl
        ld      (hl),a
        ld      a,c
        rlca
        rlca
        rlca
        and     7
        ld      c,a
.setting:
        dec     c
        ret     m
        call    take_from_queue
        ld      d,a
        and     0C0h
        jr      nz,.not_pitch
        call    take_from_queue
        dec     c
        ld      e,a
        ld      a,b
        add     a,a
        call    write_psg_pair
        jr      .setting
.not_pitch:
        bit     7,d
        jr      z,.period
        ld      a,d
        and     1Fh
        ld      e,a
        ld      a,b
        add     a,PSG_VOLUME_A
        call    wrtpsg
        bit     4,e
        ld      a,PSG_SHAPE
        call    nz,wrtpsg
.period:
        bit     6,d
        jr      z,.setting
        call    take_from_queue
        ld      d,a
        call    take_from_queue
        ld      e,a
        dec     c
        dec     c
        ld      a,PSG_ENVELOPE
        call    write_psg_pair
        jr      .setting

end_voice:
        ld      a,b
        call    silence_voice
        inc     b
        ld      a,01111111b
.mask:
        rlca
        djnz    .mask
        ld      hl,MUSICF
        and     (hl)
        ld      (hl),a
        jp      strtms

; Writes DE to register A and the next.
write_psg_pair:
        call    wrtpsg
        inc     a
        ld      e,d
        jp      wrtpsg
