/* Disk BASIC's commands for whole files, directories, sectors and the system. */
#include "basic/msx/disk/system.h"

#include <string.h>

enum {
    NAME_WIDTH = 12,
    DRIVE_PREFIX = 2, /* as in "A:" */
    PRINTER_WIDTH = 80,
    NAME_CYCLES = 3000,
    SEGMENT_KILOBYTES = 16,
    LARGEST_RAM_DISK = 4064,
    ASK_ONLY = 0xFF,
};

static DosError find_first(BasicVm *vm, uint8_t attributes)
{
    return disk_call(
        vm, DOS_FIND_FIRST,
        &(BasicRegisters){.bc = attributes << 8, .de = DISK_FIRST_PATH, .ix = DISK_INFO});
}

static bool find_next(BasicVm *vm)
{
    DosError error = disk_call(vm, DOS_FIND_NEXT, &(BasicRegisters){.ix = DISK_INFO});

    disk_check(vm, error == DOS_NO_FILE ? DOS_OK : error);
    return !error;
}

static bool found_directory(BasicVm *vm)
{
    return basic_peek(vm, DISK_INFO + DOS_INFO_ATTRIBUTES) & DOS_ATTRIBUTE_DIRECTORY;
}

/* FILES and LFILES. The operand says whether it goes to the printer. */

enum { FILES_PATTERN, FILES_IS_LONG };

static void compile_files(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "[s]");

    bool is_long = compiler_accept(compiler, ',');
    if (is_long)
        compiler_expect(compiler, 'L');
    compiler_constant(compiler, is_long);
}

static uint8_t output_column(BasicVm *vm)
{
    return basic_peek(vm, basic_operand(vm) ? WORK_LPTPOS : WORK_TTYPOS);
}

static void print_directory(BasicVm *vm)
{
    uint8_t path[BASIC_MAX_STRING];
    uint16_t last = disk_do(vm, DOS_GET_WHOLE_PATH, (BasicRegisters){.de = DISK_SECOND_PATH}).hl;
    uint8_t drive[] = {'A' + basic_peek(vm, DISK_INFO + DOS_INFO_DRIVE) - 1, ':', '\\'};

    basic_peek_text(vm, DISK_SECOND_PATH, path);
    basic_print(vm, drive, sizeof drive);
    basic_print(vm, path, MAX(last - DISK_SECOND_PATH - 1, 0));
    basic_print_string(vm, "\r\n");
}

static void print_name(BasicVm *vm)
{
    char name[BASIC_MAX_STRING + 1] = {0}, text[2 * NAME_WIDTH];
    size_t length = basic_peek_text(vm, DISK_INFO + DOS_INFO_NAME, (uint8_t *)name);
    size_t stem = name[0] == '.' ? length : strcspn(name, ".");

    g_snprintf(text, sizeof text, "%-8.*s%-4s", (int)stem, name, name + stem);
    basic_print_string(vm, text);
    basic_spend(vm, NAME_CYCLES);
}

static void print_details(BasicVm *vm)
{
    static const char letters[] = "rhsvda";
    static const int order[] = {4, 0, 1, 2, 5};
    uint8_t attributes = basic_peek(vm, DISK_INFO + DOS_INFO_ATTRIBUTES);
    uint16_t size = DISK_INFO + DOS_INFO_FILE_SIZE;
    char text[2 * NAME_WIDTH] = " ";

    for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
        text[1 + i] = (char)(attributes >> order[i] & 1 ? letters[order[i]] : '-');
    basic_print_string(vm, text);
    g_snprintf(text, sizeof text, "%11u\r\n",
               basic_peek_word(vm, size) | (unsigned)basic_peek_word(vm, size + 2) << 16);
    basic_print_string(vm, text);
}

static void print_separator(BasicVm *vm)
{
    int width = basic_operand(vm) ? PRINTER_WIDTH : basic_peek(vm, WORK_LINLEN);

    if (basic_integer(vm, FILES_IS_LONG))
        print_details(vm);
    else if (basic_operand(vm) && !disk_is_version_2(vm))
        basic_print_string(vm, " \r\n");
    else if (output_column(vm))
        basic_print_string(vm, width - output_column(vm) > NAME_WIDTH ? " " : "\r\n");
}

/* Under version 2 a directory that is named in full stands for what is in it. */
static void find_listed(BasicVm *vm, uint8_t attributes)
{
    enum { HAS_STEM = 0x08, IS_PATTERN = 0x20 };

    disk_check(vm, find_first(vm, attributes));
    if (!found_directory(vm))
        return;

    BasicRegisters parsed = disk_do(vm, DOS_PARSE_PATH, (BasicRegisters){.de = DISK_FIRST_PATH});
    if ((parsed.bc >> 8 & (HAS_STEM | IS_PATTERN)) == HAS_STEM) {
        basic_poke_bytes(vm, parsed.de, (const uint8_t *)"\\", 2);
        disk_check(vm, find_first(vm, attributes));
    }
}

static void begin_listing(BasicVm *vm)
{
    enum { HIDDEN = 0x02 };
    bool is_long = basic_integer(vm, FILES_IS_LONG);

    if (is_long && !disk_is_version_2(vm))
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    disk_write_argument(vm, DISK_FIRST_PATH, FILES_PATTERN, true);
    if (disk_is_version_2(vm) && !basic_operand(vm))
        msx_start_line(vm);
    find_listed(vm, disk_is_version_2(vm) ? DOS_ATTRIBUTE_DIRECTORY | is_long * HIDDEN : 0);
    basic_poke(vm, WORK_PRTFLG, basic_operand(vm));
    if (disk_is_version_2(vm))
        print_directory(vm);
}

static BasicStep list_files(BasicVm *vm)
{
    enum { BEGIN, SEPARATE, NEXT };
    uint8_t *phase = basic_phase(vm);

    if (*phase == SEPARATE) {
        print_separator(vm);
        *phase = NEXT;
        return BASIC_AGAIN;
    }
    basic_check_break(vm);
    if (*phase == BEGIN) {
        begin_listing(vm);
    } else if (!find_next(vm)) {
        msx_output_to_screen(vm);
        return BASIC_DONE;
    }
    print_name(vm);
    *phase = SEPARATE;
    return BASIC_AGAIN;
}

/* KILL, NAME and COPY */

static void change_each(BasicVm *vm, DosFunction function)
{
    disk_check(vm, find_first(vm, 0));
    if (basic_peek(vm, DISK_INFO + DOS_INFO_ATTRIBUTES) & DOS_ATTRIBUTE_DEVICE &&
        !disk_is_version_2(vm))
        basic_fail(vm, BASIC_FILE_NOT_FOUND);
    do
        disk_do(vm, function, (BasicRegisters){.de = DISK_INFO, .hl = DISK_SECOND_PATH});
    while (find_next(vm));
}

static BasicStep kill_files(BasicVm *vm)
{
    disk_write_argument(vm, DISK_FIRST_PATH, 0, disk_is_version_2(vm));
    change_each(vm, DOS_DELETE);
    return BASIC_DONE;
}

static void compile_name(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "s");
    compiler_expect(compiler, 'A');
    compiler_expect(compiler, 'S');
    compiler_arguments(compiler, "s");
}

static BasicStep name_files(BasicVm *vm)
{
    uint8_t old_drive = disk_write_argument(vm, DISK_FIRST_PATH, 0, disk_is_version_2(vm));
    uint8_t new_drive = disk_write_argument(vm, DISK_SECOND_PATH, 1, false);

    if (new_drive && !disk_is_version_2(vm)) {
        disk_check(vm, find_first(vm, 0));
        if (new_drive != (old_drive ? old_drive : basic_peek(vm, DISK_INFO + DOS_INFO_DRIVE)))
            basic_fail(vm, BASIC_RENAME_ACROSS_DISK);
        basic_move(vm, DISK_SECOND_PATH + DRIVE_PREFIX, DISK_SECOND_PATH, NAME_WIDTH + 1);
    }
    change_each(vm, DOS_RENAME);
    return BASIC_DONE;
}

BasicStep msx_disk_copy(BasicVm *vm)
{
    BasicRegisters registers = {.de = DISK_FIRST_PATH, .hl = DISK_SECOND_PATH};

    basic_require(vm, basic_profile(vm)->has_disk);
    disk_write_argument(vm, DISK_FIRST_PATH, 0, true);
    disk_write_argument(vm, DISK_SECOND_PATH, 1, true);

    DosError error = disk_call(vm, SYSTEM_COPY, &registers);
    basic_require(vm, error != DOS_BAD_MOVE || disk_is_version_2(vm));
    disk_check(vm, error == DOS_BAD_MOVE ? DOS_FILE_IN_USE : error);
    return BASIC_DONE;
}

/* DSKF, DSKI$ and DSKO$. Their drive is 0 for the default and 1 for A:. */

static BasicStep count_free_clusters(BasicVm *vm)
{
    BasicRegisters result =
        disk_do(vm, DOS_GET_ALLOCATION, (BasicRegisters){.de = basic_integer(vm, 0)});

    return basic_return_integer(vm, (int16_t)result.hl);
}

static BasicStep transfer_sector(BasicVm *vm)
{
    enum { ONE_SECTOR = 0x100 };
    uint8_t number = basic_integer(vm, 0);
    uint8_t drive = number ? number - 1 : basic_peek(vm, DOS_DEFAULT_DRIVE);
    uint16_t old_address = disk_do(vm, DOS_GET_TRANSFER_ADDRESS, (BasicRegisters){0}).de;
    BasicRegisters registers = {.de = basic_integer(vm, 1), .hl = ONE_SECTOR | drive};

    disk_do(vm, DOS_SET_TRANSFER_ADDRESS,
            (BasicRegisters){.de = basic_peek_word(vm, DOS_SECTOR_BUFFER_POINTER)});

    DosError error = disk_call(vm, basic_operand(vm), &registers);
    disk_do(vm, DOS_SET_TRANSFER_ADDRESS, (BasicRegisters){.de = old_address});
    disk_check(vm, error);
    return basic_operand(vm) == DOS_READ_SECTORS ? basic_return_text(vm, (const uint8_t *)"", 0)
                                                 : BASIC_DONE;
}

/* CALL statements */

static void compile_system(BasicCompiler *compiler)
{
    if (compiler_peek(compiler) == '(')
        compiler_arguments(compiler, "(s)");
    else
        compiler_omitted(compiler);
}

static BasicStep start_dos(BasicVm *vm)
{
    uint8_t command[BASIC_MAX_STRING + 1] = {0};
    BasicStep step = msx_close_files(vm);

    if (step == BASIC_DONE) {
        if (basic_given(vm, 0))
            basic_text(vm, 0, command);
        basic_poke_bytes(vm, DISK_FIRST_PATH, command, sizeof command);
        basic_call(vm, DOS_SYSTEM_ENTRY,
                   (BasicRegisters){.bc = SYSTEM_START_DOS, .de = DISK_FIRST_PATH});
    }
    return step;
}

static BasicStep format(BasicVm *vm)
{
    basic_call(vm, DOS_SYSTEM_ENTRY, (BasicRegisters){.bc = SYSTEM_FORMAT});
    return BASIC_DONE;
}

/* To version 1 they are statements that nobody knows. */
static void require_version_2(BasicVm *vm)
{
    if (!disk_is_version_2(vm))
        basic_fail(vm, BASIC_SYNTAX_ERROR);
}

static BasicStep change_drive(BasicVm *vm)
{
    require_version_2(vm);

    uint8_t number = disk_write_argument(vm, DISK_FIRST_PATH, 0, true);
    if (basic_string(vm, 0).length > DRIVE_PREFIX)
        basic_fail(vm, BASIC_BAD_DRIVE_NAME);
    disk_do(vm, DOS_SELECT_DRIVE, (BasicRegisters){.de = (uint8_t)(number - 1)});
    return BASIC_DONE;
}

static BasicStep change_or_make_directory(BasicVm *vm)
{
    require_version_2(vm);
    disk_write_argument(vm, DISK_FIRST_PATH, 0, basic_operand(vm) == DOS_CHANGE_DIRECTORY);
    disk_do(vm, basic_operand(vm),
            (BasicRegisters){.bc = DOS_ATTRIBUTE_DIRECTORY << 8, .de = DISK_FIRST_PATH});
    return BASIC_DONE;
}

static BasicStep remove_directories(BasicVm *vm)
{
    bool has_removed = false;

    require_version_2(vm);
    disk_write_argument(vm, DISK_FIRST_PATH, 0, false);
    disk_check(vm, find_first(vm, DOS_ATTRIBUTE_DIRECTORY));
    do {
        if (found_directory(vm)) {
            disk_do(vm, DOS_DELETE, (BasicRegisters){.de = DISK_INFO});
            has_removed = true;
        }
    } while (find_next(vm));
    disk_check(vm, has_removed ? DOS_OK : DOS_NO_DIRECTORY);
    return BASIC_DONE;
}

static BasicStep set_ram_disk(BasicVm *vm)
{
    int kilobytes = basic_integer_or(vm, 0, 0);
    int segments = (MIN(kilobytes, LARGEST_RAM_DISK) + SEGMENT_KILOBYTES - 1) / SEGMENT_KILOBYTES;

    require_version_2(vm);
    if (!basic_given(vm, 0) && !basic_given(vm, 1))
        basic_fail(vm, BASIC_SYNTAX_ERROR);
    basic_require(vm, kilobytes >= 0);
    segments = disk_do(vm, DOS_RAM_DISK,
                       (BasicRegisters){.bc = (basic_given(vm, 0) ? segments : ASK_ONLY) << 8})
                   .bc >>
               8;
    if (basic_given(vm, 1))
        basic_assign(vm, basic_argument(vm, 1)->variable,
                     basic_integer_value((int16_t)(segments * SEGMENT_KILOBYTES)));
    return BASIC_DONE;
}

static const BasicKeyword statements[] = {
    {MSX_TOKEN_FILES, .action = list_files, compile_files, .operand = false},
    {MSX_TOKEN_LFILES, .action = list_files, compile_files, .operand = true},
    {MSX_TOKEN_KILL, .arguments = "s", kill_files, .cycles = NAME_CYCLES},
    {MSX_TOKEN_NAME, .action = name_files, compile_name, .cycles = NAME_CYCLES},
    {MSX_TOKEN_DSKO, .arguments = "b,a", transfer_sector, .operand = DOS_WRITE_SECTORS},
    {0},
};

static const BasicKeyword functions[] = {
    {MSX_FUNCTION_TOKEN(MSX_FUNCTION_DSKF), .arguments = "(b)", count_free_clusters},
    {MSX_TOKEN_DSKI, .arguments = "(b,a)", transfer_sector, .operand = DOS_READ_SECTORS},
    {0},
};

static const BasicKeyword extensions[] = {
    {.name = "SYSTEM", .action = start_dos, compile_system},
    {.name = "FORMAT", .arguments = "", format},
    {.name = "CHDRV", .arguments = "(s)", change_drive},
    {.name = "CHDIR",
     .arguments = "(s)",
     change_or_make_directory,
     .operand = DOS_CHANGE_DIRECTORY},
    {.name = "MKDIR", .arguments = "(s)", change_or_make_directory, .operand = DOS_CREATE},
    {.name = "RMDIR", .arguments = "(s)", remove_directories},
    {.name = "RAMDISK", .arguments = "([i,v])", set_ram_disk},
    {0},
};

const BasicModule msx_disk_commands_module = {
    .is_present = disk_is_present,
    .statements = statements,
    .functions = functions,
    .extensions = extensions,
};
