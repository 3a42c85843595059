; Sound effects: one tone on the PSG's channel A, fading a step each frame.

PSG_CLOCK       equ 111861      ; a tone's period is this over its frequency

BRICK_TONE      equ PSG_CLOCK / 880
BAT_TONE        equ PSG_CLOCK / 440
WALL_TONE       equ PSG_CLOCK / 330
MISS_TONE       equ PSG_CLOCK / 82

; Starts the tone whose period is in HL.
start_sound:
        ld a,PSG_TONE_A
        ld e,l
        call WRTPSG
        ld a,PSG_TONE_A + 1
        ld e,h
        call WRTPSG
        ld a,15
        ld (volume),a
        ret

fade_sound:
        ld hl,volume
        ld a,(hl)
        or a
        ret z
        dec (hl)
        ld e,(hl)
        ld a,PSG_VOLUME_A
        jp WRTPSG
