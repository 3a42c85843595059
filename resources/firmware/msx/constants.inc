; Names that the main ROM and the SUB-ROM share, beyond those of msx.inc.

; Values of GENERATION, which the build defines.
MSX1:                   equ     0
MSX2:                   equ     1
MSX2_PLUS:              equ     2
TURBO_R:                equ     3

DELAY_STEP:             equ     64      ; cycles in one turn of `delay`
LONG_DELAY_STEP: equ    50 * DELAY_STEP
OPCODE_RET:             equ     0C9h

; Characters.
GRAPHIC_PREFIX:         equ     01h
GRAPHIC_OFFSET:         equ     40h     ; added to the code that follows the prefix
CTRL_STOP:              equ     03h
STOP_KEY:               equ     04h
BELL:                   equ     07h
BACKSPACE:              equ     08h
TAB:                    equ     09h
LINE_FEED:              equ     0Ah
HOME:                   equ     0Bh
FORM_FEED:              equ     0Ch
CARRIAGE_RETURN:        equ     0Dh
INSERT_KEY:             equ     12h
SELECT_KEY:             equ     18h
ESCAPE:                 equ     1Bh
CURSOR_RIGHT:           equ     1Ch
CURSOR_LEFT:            equ     1Dh
CURSOR_UP:              equ     1Eh
CURSOR_DOWN:            equ     1Fh
DELETE:                 equ     7Fh

; Screen modes.
FIRST_GRAPHIC_MODE:     equ     2
MULTICOLOUR_MODE:       equ     3
FIRST_MSX2_MODE:        equ     4
FIRST_BITMAP_MODE:      equ     5
LAST_MODE:              equ     8
PATTERN_LINES:          equ     192
BITMAP_LINES:           equ     212

; VDP registers.
REG_MODE0:              equ     0
REG_MODE1:              equ     1
REG_NAMES:              equ     2
REG_COLOURS:            equ     3
REG_PATTERNS:           equ     4
REG_ATTRIBUTES:         equ     5
REG_SPRITE_PATTERNS:    equ     6
REG_BORDER:             equ     7
REG_MODE2:              equ     8
REG_MODE3:              equ     9
REG_COLOURS_HIGH:       equ     10
REG_ATTRIBUTES_HIGH:    equ     11
REG_ADDRESS_HIGH:       equ     14
REG_STATUS:             equ     15
REG_PALETTE:            equ     16
REG_INDIRECT:           equ     17
REG_ADJUST:             equ     18
REG_COLOUR_BURST:       equ     21      ; and 22
REG_SCROLL:             equ     23
REG_V9958_MODE:         equ     25
REG_SOURCE_X:           equ     32
REG_TARGET_X:           equ     36
REG_COLOUR:             equ     44

MODE0_EXTERNAL_VIDEO:   equ     01h
MODE1_16K_BIT:          equ     7
MODE1_16K:              equ     1 << MODE1_16K_BIT
MODE1_DISPLAY:          equ     40h
MODE1_INTERRUPT:        equ     20h
MODE1_LARGE_SPRITES:    equ     02h
MODE2_64K_CHIPS:        equ     08h
MODE3_212_LINES:        equ     80h
MODE3_50_HZ:            equ     02h
V9958_PALETTE_BIT:      equ     4       ; palette colours among the YJK ones
SCREEN_11_BIT:          equ     5       ; in MODE

STATUS_COLLISION:       equ     20h
STATUS_COMMAND:         equ     2       ; the register: bit 0 running, bit 7 ready for a dot
STATUS_BLANKING:        equ     40h     ; in that register
STATUS_COLOUR:          equ     7

COMMAND_POINT:          equ     40h
COMMAND_PSET:           equ     50h
COMMAND_LINE:           equ     70h
COMMAND_LMMV:           equ     80h
COMMAND_LMMM:           equ     90h
COMMAND_LMCM:           equ     0A0h
COMMAND_LMMC:           equ     0B0h
COMMAND_HMMV:           equ     0C0h

; The keyboard matrix.
KEY_ROWS:               equ     11
MODIFIER_ROW:           equ     6
SHIFT_BIT:              equ     0
CTRL_BIT:               equ     1
GRAPH_BIT:              equ     2
CODE_BIT:               equ     4
STOP_ROW:               equ     7
STOP_MASK:              equ     10h
CURSOR_ROW:             equ     8       ; bit 0 is the space bar

; Bits of PSG_OUTPUT.
PORT1_BUTTONS:          equ     03h     ; set, so that the buttons can be read
PORT2_BUTTONS:          equ     0Ch
PORT1_STROBE:           equ     10h
PORT2_STROBE:           equ     20h
PORT2_SELECT:           equ     40h
KANA_LAMP_OFF:          equ     80h

; Registers of the clock, as block * 16 + register.
CLOCK_SIGNATURE:        equ     20h
CLOCK_ADJUST:           equ     21h     ; two nibbles
CLOCK_SCREEN:           equ     23h
CLOCK_WIDTH:            equ     24h     ; two nibbles
CLOCK_COLOURS:          equ     26h     ; three nibbles
CLOCK_SWITCHES:         equ     29h     ; function keys, click, printer, tape speed
CLOCK_BEEP:             equ     2Ah     ; sound * 4 + loudness
CLOCK_TEXT_KIND:        equ     30h

; The header of an extension ROM.
ROM_INIT:               equ     2
ROM_STATEMENT:          equ     4

; No standard entry of the SUB-ROM, but compiled BASIC calls it to paint from the dot BC, DE.
BITMAP_PAINT:           equ     266Eh
