/* The directives with which asMSX writes headers and code for the programmer. */
#include <string.h>

#include "asm/cpu/z80_forms.h"
#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/engine/frames.h"
#include "asm/engine/symbols.h"
#include "asm/expression/expression.h"

enum { KILOBYTE = 1024, FIXED_ONE = 256 };
enum { PRINT_DECIMAL, PRINT_HEXADECIMAL, PRINT_FIXED };
enum { NAMES_OF_ROUTINES, NAMES_OF_VARIABLES };

static void run_bios(Assembler *assembler, int which)
{
    /* Where asMSX spells a name otherwise than the built-in includes do. */
    static const struct {
        const char *name;
        uint16_t address;
    } spellings[] = {
        {"RDBTST", 0x017A}, {"WRBTST", 0x017D}, {"MSXID3", 0x002D}, {"CS120", 0xF3FC},
        {"CS240", 0xF401},  {"LOW", 0xF406},    {"HIGH", 0xF408},   {"CODSAV", 0xFBCC},
        {"BUFEND", 0xFC18}, {"BRDATR", 0xFCB2},
    };
    const SourceFile *file = asm_include_builtin(assembler, "bios.inc");
    if (which == NAMES_OF_VARIABLES)
        asm_include_builtin(assembler, "workarea.inc");
    for (size_t i = 0; i < G_N_ELEMENTS(spellings) && file; i++)
        asm_define_name(assembler, asm_join_names(assembler, NULL, '\0', spellings[i].name),
                        ASM_SYMBOL_CONSTANT,
                        (SymbolValue){spellings[i].address, ASM_NO_BANK, VALUE_KNOWN},
                        (AsmPlace){.file = file->index});
}

static void run_zilog(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    bool is_on = asm_at_end(assembler) || asm_evaluate(assembler) != 0;
    assembler->pass.memory = is_on ? MEMORY_IF_ENCLOSED : MEMORY_IN_BRACKETS;
}

static void run_page(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    asm_set_origin(assembler, asm_evaluate_within(assembler, 0, 3, "a page") * MSX_PAGE_SIZE);
}

static void run_format(Assembler *assembler, int format)
{
    asm_set_format(assembler, format);
    assembler->output.pads_exactly = true;
    if (format == ASM_FORMAT_ROM)
        asm_emit_rom_header(assembler);
}

static void run_megarom(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *first = assembler->token;
    const char *name = asm_at_end(assembler) ? "konami" : asm_read_text(assembler);
    asm_apply_setting(assembler, "mapper", name, asm_place_since(assembler, first));
    if (!assembler->output.mapper)
        return;
    asm_select_bank(assembler, 0, ROM_ORIGIN);
    run_format(assembler, ASM_FORMAT_ROM);
}

static void run_size(Assembler *assembler, int unit)
{
    assembler->output.padded_size =
        asm_evaluate_within(assembler, 0, (LIMIT_OUTPUT_MB << 20) / unit, "the size") * unit;
}

/* Selects the cartridge's own slot for page 2. Programs depend on these very bytes. */
static void run_search(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    asm_run_text(assembler,
                 " call 138h\n rrca\n rrca\n and 3\n ld c,a\n"    /* RSLREG: page 1's slot */
                 " ld hl,0FCC1h\n add a,l\n ld l,a\n ld a,(hl)\n" /* EXPTBL: expanded? */
                 " and 80h\n or c\n ld c,a\n"
                 " inc l\n inc l\n inc l\n inc l\n ld a,(hl)\n" /* SLTTBL: its subslot */
                 " and 0Ch\n or c\n ld h,80h\n call 24h");      /* ENASLT */
}

static int32_t select_register(const Mapper *mapper, int32_t address)
{
    return mapper->first_register +
           (address - ROM_ORIGIN) * mapper->register_step / (int32_t)mapper->bank_size;
}

static const char *spell_memory(const Assembler *assembler)
{
    return assembler->pass.memory == MEMORY_IN_BRACKETS ? "[]" : "()";
}

static void run_select(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Mapper *mapper = assembler->output.mapper;
    Z80Register reg = token_keyword(assembler->token)->reg;
    assembler->token += reg != Z80_NO_REGISTER;
    int32_t bank = reg ? 0 : asm_evaluate_sized(assembler, 1);
    if (!mapper || !token_is_word(assembler->token, "at")) {
        asm_error(assembler, assembler->operation, "expected SELECT bank AT address, in a MEGAROM");
        return;
    }
    assembler->token++;
    int32_t address = asm_evaluate_within(assembler, ROM_ORIGIN, UINT16_MAX, "the address");
    const char *brackets = spell_memory(assembler);
    if (reg == Z80_NO_REGISTER)
        asm_run_printf(assembler, " push af\n ld a,%d", (uint8_t)bank);
    else if (reg != Z80_A)
        asm_run_printf(assembler, " push af\n ld a,%s", asm_z80_register_names[reg]);
    asm_run_printf(assembler, " ld %c%d%c,a%s", brackets[0], select_register(mapper, address),
                   brackets[1], reg == Z80_A ? "" : "\n pop af");
}

/* Through CALSLT, with the main ROM's slot from EXPTBL in the high byte of IY. */
static void run_call_bios(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const char *brackets = spell_memory(assembler);
    asm_run_printf(assembler, " ld iy,%c0FCC0h%c\n ld ix,%d\n call 1Ch", brackets[0], brackets[1],
                   asm_evaluate_sized(assembler, 2));
}

static void run_call_dos(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    asm_run_printf(assembler, " ld c,%d\n call 5", asm_evaluate_sized(assembler, 1));
}

static void run_variable(Assembler *assembler, int size)
{
    asm_reserve(assembler, size);
}

static void run_tape(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    assembler->output.wants_tape_too = true;
    if (!asm_at_end(assembler))
        assembler->output.tape_name = asm_read_text(assembler);
}

static void run_print(Assembler *assembler, int style)
{
    Value value = asm_evaluate_value(assembler);
    g_autofree char *text =
        style == PRINT_HEXADECIMAL ? g_strdup_printf("$%04X", (unsigned)value.number)
        : style == PRINT_FIXED     ? g_strdup_printf("%.4f", (double)value.number / FIXED_ONE)
        : value.is_real            ? g_strdup_printf("%.4f", value.real)
                                   : g_strdup_printf("%d", value.number);
    asm_say(assembler, text);
}

/* The marks that blueMSX's debugger looks for: LD D,D and a jump over a message, or LD B,B. */
static void run_debug(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const char *text = asm_read_text(assembler);
    size_t length = MIN(strlen(text), INT8_MAX - 4);
    asm_run_printf(assembler, " ld d,d\n jr $+%zu\n dw 6464h,0", length + 6);
    asm_emit(assembler, ASM_SPAN_DATA, text, length);
}

static void run_break(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (asm_at_end(assembler))
        asm_run_text(assembler, " ld b,b\n jr $+2");
    else
        asm_run_printf(assembler, " ld b,b\n jr $+4\n dw %d", asm_evaluate_sized(assembler, 2));
}

const Directive asm_asmsx_directives[] = {
    {"bios", run_bios, NAMES_OF_ROUTINES, IN_ASMSX, 0},
    {"biosvars", run_bios, NAMES_OF_VARIABLES, IN_ASMSX, 0},
    {"zilog", run_zilog, 0, IN_ASMSX, 0},
    {"page", run_page, 0, IN_ASMSX, 0},
    {"rom", run_format, ASM_FORMAT_ROM, IN_ASMSX, 0},
    {"basic", run_format, ASM_FORMAT_BIN, IN_ASMSX, 0},
    {"msxdos", run_format, ASM_FORMAT_COM, IN_ASMSX, 0},
    {"megarom", run_megarom, 0, IN_ASMSX, 0},
    {"size", run_size, KILOBYTE, IN_ASMSX, 0},
    {"size", run_size, 1, IN_PLUS | IN_COMPASS, 0},
    {"search", run_search, 0, IN_ASMSX, 0},
    {"select", run_select, 0, IN_ASMSX, 0},
    {"callbios", run_call_bios, 0, IN_ASMSX, 0},
    {"calldos", run_call_dos, 0, IN_ASMSX, 0},
    {"byte", run_variable, 1, IN_ASMSX, 0},
    {"word", run_variable, 2, IN_ASMSX, 0},
    {"cas cassette wav", run_tape, 0, IN_ASMSX, 0},
    {"print printdec", run_print, PRINT_DECIMAL, IN_ASMSX, 0},
    {"printhex", run_print, PRINT_HEXADECIMAL, IN_ASMSX, 0},
    {"printfix", run_print, PRINT_FIXED, IN_ASMSX, 0},
    {"debug", run_debug, 0, IN_ASMSX, 0},
    {"break breakpoint", run_break, 0, IN_ASMSX, 0},
    {0},
};
