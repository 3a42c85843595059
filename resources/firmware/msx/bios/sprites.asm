; The sprite tables.

SPRITE_COUNT:           equ     32
SPRITE_PATTERNS_SIZE:   equ     2048
SPRITE_COLOURS_SIZE:    equ     512     ; in sprite mode 2, just before the attributes
HIDDEN_Y:               equ     209     ; one more than the Y that ends the list
HIDDEN_Y_MODE2:         equ     217

clrspr:
        if      GENERATION >= MSX2
        ld      a,(SCRMOD)
        or      a
        ret     z
        long_pause 26000
        endif
        ld      a,(RG1SAV)              ; programs put a new size there and leave the rest to this
        call    write_mode1
        ld      hl,(PATBAS)
        ld      bc,SPRITE_PATTERNS_SIZE
        xor     a
        call    filvrm
        jr      hide_sprites

; Notes that the attributes are at HL and the patterns at DE, and hides the sprites.
place_sprites:
        ld      (ATRBAS),hl
        ld      (PATBAS),de
hide_sprites:
        ld      e,HIDDEN_Y
        if      GENERATION >= MSX2
        ld      a,(SCRMOD)
        cp      FIRST_MSX2_MODE
        jr      c,.attributes
        ld      e,HIDDEN_Y_MODE2
        ld      hl,(ATRBAS)
        ld      bc,SPRITE_COLOURS_SIZE
        sbc     hl,bc
        ld      a,(FORCLR)
        call    filvrm
.attributes:
        endif
        ld      hl,(ATRBAS)
        ld      bc,SPRITE_COUNT * 256   ; C = pattern
.sprite:
        call    begin_write
        ld      a,e
        out     (VDP_DATA),a
        inc     hl                      ; X stays as it is
        inc     hl
        call    begin_write
        ld      a,c
        out     (VDP_DATA),a
        inc     hl
        inc     hl
        call    gspsiz
        rrca
        rrca
        rrca
        add     a,c
        ld      c,a
        ld      a,(FORCLR)
        out     (VDP_DATA),a
        djnz    .sprite
        ret

calpat:
        ld      l,a
        ld      h,0
        add     hl,hl
        add     hl,hl
        add     hl,hl
        call    gspsiz
        jr      nc,.scaled
        add     hl,hl
        add     hl,hl
.scaled:
        ld      de,(PATBAS)
        add     hl,de
        ret

calatr:
        ld      l,a
        ld      h,0
        add     hl,hl
        add     hl,hl
        ld      de,(ATRBAS)
        add     hl,de
        ret

gspsiz:
        ld      a,(RG1SAV)
        and     MODE1_LARGE_SPRITES
        ld      a,8
        ret     z
        ld      a,32
        scf
        ret
