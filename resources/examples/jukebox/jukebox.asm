; Jukebox: a MegaROM with a tune in each bank. Space plays the next.
;
; The ASCII8 mapper shows any 8 KB bank in each of four windows. The player
; stays in bank 0 at 4000h, and every tune is assembled for the window at 6000h.

        format rom
        machine msx1
        mapper ascii8
        entry start
        include "msx.inc"

TUNE_WINDOW     equ 6000h
TUNE_WINDOW_BANK equ 6800h      ; writing a number here chooses the bank
VOICES          equ 2
NAMES           equ 1800h
BAR_TILE        equ 128

; Every bank with a tune begins like this.
        struct Tune
title   dw 0
tempo   db 0                    ; frames to a beat
melody  dw 0
bass    dw 0
        ends

        struct Voice
first   dw 0
next    dw 0
frames  db 0                    ; left of this note
volume  db 0                    ; in quarters of a step
        ends

        ram 0C000h
playing: ds 2                   ; points into tune_banks
voices: ds VOICES * Voice
        endram

        bank 0, 4000h

start:  ld a,1
        ld (BAKCLR),a
        ld (BDRCLR),a
        xor a
        ld (CLIKSW),a
        call INIT32
        ld hl,BAR_TILE * 8
        ld bc,8
        ld a,11111100b
        call FILVRM
        ld hl,2000h + BAR_TILE / 8
        ld a,31h                ; light green on black
        call WRTVRM

first_tune:
        ld hl,tune_banks
next_tune:
        ld a,(hl)
        or a
        jr z,first_tune
        ld (TUNE_WINDOW_BANK),a
        ld (playing),hl
        call start_tune

.frame: halt
        ld ix,voices
        ld c,0
        call play_voice
        ld ix,voices + Voice
        ld c,1
        call play_voice
        call CHSNS
        jr z,.frame
        call CHGET
        ld hl,(playing)
        inc hl
        jr next_tune

start_tune:
        ld hl,heading
        call print
        ld hl,(TUNE_WINDOW + Tune.title)
        call print
        ld hl,(TUNE_WINDOW + Tune.melody)
        ld (voices + Voice.first),hl
        ld (voices + Voice.next),hl
        ld hl,(TUNE_WINDOW + Tune.bass)
        ld (voices + Voice + Voice.first),hl
        ld (voices + Voice + Voice.next),hl
        ld a,1
        ld (voices + Voice.frames),a
        ld (voices + Voice + Voice.frames),a
        ret

print:  ld a,(hl)
        or a
        ret z
        call CHPUT
        inc hl
        jr print

; Plays one frame of the voice at IX on PSG channel C.
play_voice:
        dec (ix+Voice.frames)
        call z,next_note
        ld a,(ix+Voice.volume)
        cp 7 * 4
        jr c,.held
        dec (ix+Voice.volume)
.held:  rrca
        rrca
        and 0Fh
        ld e,a
        ld a,c
        add a,PSG_VOLUME_A
        call WRTPSG

        ld a,c                  ; a bar as long as the volume, on row 12 or 14
        rrca
        rrca
        add a,8
        ld l,a
        ld h,0
        ld bc,NAMES + 12 * 32
        add hl,bc
        ld b,0
.bar:   ld a,b
        cp e
        ld a,BAR_TILE
        jr c,.put
        ld a,' '
.put:   call WRTVRM
        inc hl
        inc b
        bit 4,b
        jr z,.bar
        ret

; A note is its length in beats, then its period. A length of 0 means repeat.
next_note:
        ld l,(ix+Voice.next)
        ld h,(ix+Voice.next+1)
.read:  ld b,(hl)
        inc b
        djnz .note
        ld l,(ix+Voice.first)
        ld h,(ix+Voice.first+1)
        jr .read
.note:  ld a,(TUNE_WINDOW + Tune.tempo)
        ld e,a
        xor a
.beats: add a,e
        djnz .beats
        ld (ix+Voice.frames),a
        ld (ix+Voice.volume),14 * 4

        ld a,c                  ; the period's two registers
        add a,a
        inc hl
        ld e,(hl)
        call WRTPSG
        inc a
        inc hl
        ld e,(hl)
        call WRTPSG
        inc hl
        ld (ix+Voice.next),l
        ld (ix+Voice.next+1),h
        ret

heading:
        db 12, 10, 10, "  JUKEBOX   (Space: next)"
        db 13, 10, 10, 10, 10, 10, "  ", 0

; The assembler knows each label's bank, so tunes can be moved or added freely.
tune_banks:
        db bank ode_to_joy, bank sakura, bank greensleeves, 0

        include "tunes.asm"
