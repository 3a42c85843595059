/* The files' bytes lie in the RAM behind the ROMs, as on the real machine. The directory does not:
 * it is this module's state. */
#include "basic/msx/files/memory_disk.h"

#include <string.h>

#include "basic/msx/core.h"

enum {
    WORK_SLTTBL = 0xFCC5,
    PORT_SLOTS = 0xA8,
    SLOT_EXPANDED = 0x80,

    LAST_ADDRESS = 0x7FFF,
    BLOCK_SIZE = 256,
    FIRST_BLOCK = 3, /* those before it hold the real directory */
    BLOCK_COUNT = (LAST_ADDRESS + 1) / BLOCK_SIZE,
    ENTRY_COUNT = 32,
    STEM_SIZE = 8,
    NAME_SIZE = 11,
    LISTED_SIZE = NAME_SIZE + 1,
};

typedef struct {
    uint8_t bytes[NAME_SIZE];
} Name;

typedef struct {
    Name name;
    bool is_used;
    uint16_t size;
} Entry;

typedef struct {
    uint8_t owner; /* the number of its entry + 1, or 0 */
    uint8_t order; /* in that file */
} Block;

typedef struct {
    uint8_t entry;
    uint16_t position;
} Channel;

typedef struct {
    uint8_t end_block; /* 0 while there is no disk */
    bool is_reading;   /* a byte has been asked of the BIOS */
    Entry entries[ENTRY_COUNT];
    Block blocks[BLOCK_COUNT];
    Channel channels[MSX_MAX_FILES + 1];
} MemoryDisk;

static MemoryDisk *require_disk(BasicVm *vm)
{
    MemoryDisk *disk = basic_module_state(vm, &msx_memory_disk_module);

    if (!disk->end_block)
        basic_fail(vm, BASIC_DISK_OFFLINE);
    return disk;
}

/* The directory */

/* What is too long for the stem runs on into the extension. */
static Name parse_name(const uint8_t *text, size_t length)
{
    Name name;
    size_t next = 0;

    memset(name.bytes, ' ', NAME_SIZE);
    for (size_t i = 0; i < length && next < NAME_SIZE; i++) {
        if (text[i] == '.')
            next = STEM_SIZE;
        else
            name.bytes[next++] = g_ascii_toupper((char)text[i]);
    }
    return name;
}

static Name name_argument(BasicVm *vm, int index)
{
    static const char prefix[] = "MEM:";
    uint8_t text[BASIC_MAX_STRING + 1] = {0};
    size_t length = basic_text(vm, index, text);
    size_t start = g_ascii_strncasecmp((char *)text, prefix, strlen(prefix)) ? 0 : strlen(prefix);

    if (length == 0 || strpbrk((char *)text + start, ":*"))
        basic_fail(vm, BASIC_BAD_FILE_NAME);
    return parse_name(text + start, length - start);
}

static Entry *find_entry(MemoryDisk *disk, Name name)
{
    for (Entry *entry = disk->entries; entry < disk->entries + ENTRY_COUNT; entry++)
        if (entry->is_used && !memcmp(&entry->name, &name, sizeof name))
            return entry;
    return NULL;
}

static Entry *add_entry(BasicVm *vm, MemoryDisk *disk, Name name)
{
    for (Entry *entry = disk->entries; entry < disk->entries + ENTRY_COUNT; entry++) {
        if (!entry->is_used) {
            *entry = (Entry){.name = name, .is_used = true};
            return entry;
        }
    }
    basic_fail(vm, BASIC_TOO_MANY_FILES);
}

static void empty_entry(MemoryDisk *disk, Entry *entry)
{
    for (unsigned block = FIRST_BLOCK; block < BLOCK_COUNT; block++)
        if (disk->blocks[block].owner == entry - disk->entries + 1)
            disk->blocks[block] = (Block){0};
    entry->size = 0;
}

/* 0 if there is none like it. */
static unsigned find_block(const MemoryDisk *disk, Block wanted)
{
    for (unsigned block = FIRST_BLOCK; block < disk->end_block; block++)
        if (disk->blocks[block].owner == wanted.owner && disk->blocks[block].order == wanted.order)
            return block;
    return 0;
}

static unsigned free_bytes(const MemoryDisk *disk)
{
    unsigned bytes = 0;

    for (unsigned block = FIRST_BLOCK; block < disk->end_block; block++)
        bytes += disk->blocks[block].owner ? 0 : BLOCK_SIZE;
    return bytes;
}

static bool is_open(BasicVm *vm, const MemoryDisk *disk, const Entry *entry)
{
    for (int number = MIN(basic_peek(vm, WORK_MAXFIL), MSX_MAX_FILES); number >= 0; number--) {
        MsxFile file = msx_file(vm, number);
        if (msx_file_mode(vm, file) != MSX_FILE_CLOSED &&
            basic_peek(vm, file.block + MSX_FCB_DEVICE) == MSX_MEMORY_DEVICE &&
            &disk->entries[disk->channels[number].entry] == entry)
            return true;
    }
    return false;
}

/* The device */

static BasicStep open_file(BasicVm *vm, MsxFile file, const MsxOpening *opening)
{
    if (opening->content == MSX_CONTENT_BINARY)
        basic_fail(vm, BASIC_BAD_FILE_NAME);

    MemoryDisk *disk = require_disk(vm);
    Name name = parse_name(opening->name, opening->name_length);
    Entry *entry = find_entry(disk, name);

    if (opening->mode == MSX_FILE_RANDOM)
        basic_fail(vm, BASIC_SEQUENTIAL_IO_ONLY);
    if (!entry && opening->mode != MSX_FILE_OUTPUT)
        basic_fail(vm, BASIC_FILE_NOT_FOUND);
    if (entry && is_open(vm, disk, entry))
        basic_fail(vm, BASIC_FILE_ALREADY_OPEN);
    if (!entry)
        entry = add_entry(vm, disk, name);
    if (opening->mode == MSX_FILE_OUTPUT)
        empty_entry(disk, entry);
    disk->channels[file.number] =
        (Channel){entry - disk->entries, opening->mode == MSX_FILE_APPEND ? entry->size : 0};
    disk->is_reading = false;
    return BASIC_DONE;
}

/* The RAM that holds the work area also fills the lower pages of its slot. */
static uint8_t ram_slot(BasicVm *vm)
{
    uint8_t primary = basic_in(vm, PORT_SLOTS) >> 6;

    if (!(basic_peek(vm, WORK_EXPTBL + primary) & SLOT_EXPANDED))
        return primary;
    return SLOT_EXPANDED | basic_peek(vm, WORK_SLTTBL + primary) >> 6 << 2 | primary;
}

static Block block_of(const Channel *channel)
{
    return (Block){channel->entry + 1, channel->position / BLOCK_SIZE};
}

/* Passes the channel's next byte to RDSLT or WRSLT. */
static void transfer(BasicVm *vm, MemoryDisk *disk, Channel *channel, uint16_t routine,
                     uint8_t byte)
{
    uint16_t address =
        find_block(disk, block_of(channel)) * BLOCK_SIZE + channel->position % BLOCK_SIZE;

    basic_call(vm, routine, (BasicRegisters){.a = ram_slot(vm), .de = byte, .hl = address});
    channel->position++;
}

static BasicStep write_byte(BasicVm *vm, MsxFile file, uint8_t byte)
{
    MemoryDisk *disk = require_disk(vm);
    Channel *channel = &disk->channels[file.number];

    if (!find_block(disk, block_of(channel))) {
        unsigned unused = find_block(disk, (Block){0});
        if (!unused)
            basic_fail(vm, BASIC_DISK_FULL);
        disk->blocks[unused] = block_of(channel);
    }
    transfer(vm, disk, channel, BIOS_WRSLT, byte);
    disk->entries[channel->entry].size = channel->position;
    return BASIC_DONE;
}

static BasicStep read_byte(BasicVm *vm, MsxFile file, int *byte)
{
    MemoryDisk *disk = require_disk(vm);
    Channel *channel = &disk->channels[file.number];

    *byte = disk->is_reading ? basic_call_result(vm)->a : MSX_END_OF_FILE;
    disk->is_reading = !disk->is_reading && channel->position < disk->entries[channel->entry].size;
    if (!disk->is_reading)
        return BASIC_DONE;
    transfer(vm, disk, channel, BIOS_RDSLT, 0);
    return BASIC_AGAIN;
}

static MsxFileExtent measure(BasicVm *vm, MsxFile file)
{
    const MemoryDisk *disk = require_disk(vm);
    const Channel *channel = &disk->channels[file.number];
    uint8_t put_back = basic_peek(vm, file.block + MSX_FCB_BACKUP);

    return (MsxFileExtent){channel->position - (put_back != 0), disk->entries[channel->entry].size};
}

/* The statements */

static void print_amount(BasicVm *vm, const MemoryDisk *disk, const char *words)
{
    basic_print_unsigned(vm, free_bytes(disk));
    basic_print_string(vm, words);
    msx_print_newline(vm);
}

static void compile_initialise(BasicCompiler *compiler)
{
    if (compiler_at_end(compiler))
        compiler_constant(compiler, LAST_ADDRESS);
    else
        compiler_arguments(compiler, "(a)");
}

static BasicStep initialise(BasicVm *vm)
{
    MemoryDisk *disk = basic_module_state(vm, &msx_memory_disk_module);
    unsigned last = (uint16_t)basic_integer(vm, 0);
    unsigned end_block = (last + 1) / BLOCK_SIZE;

    basic_require(vm, last <= LAST_ADDRESS);
    for (const Entry *entry = disk->entries; entry < disk->entries + ENTRY_COUNT; entry++)
        if (is_open(vm, disk, entry))
            basic_fail(vm, BASIC_FILE_STILL_OPEN);
    *disk = (MemoryDisk){.end_block = end_block > FIRST_BLOCK ? end_block : 0};
    msx_start_line(vm);
    if (disk->end_block)
        print_amount(vm, disk, " bytes allocated");
    else
        basic_print_string(vm, "No RAM disk\r\n");
    return BASIC_DONE;
}

static void print_name(BasicVm *vm, const Name *name)
{
    basic_print(vm, name->bytes, STEM_SIZE);
    basic_print_string(vm, name->bytes[STEM_SIZE] == ' ' ? " " : ".");
    basic_print(vm, name->bytes + STEM_SIZE, NAME_SIZE - STEM_SIZE);
}

static BasicStep list_files(BasicVm *vm)
{
    const MemoryDisk *disk = require_disk(vm);
    unsigned in_a_row = MAX(basic_peek(vm, WORK_LINLEN) / (LISTED_SIZE + 1), 1);
    unsigned count = 0;

    for (const Entry *entry = disk->entries; entry < disk->entries + ENTRY_COUNT; entry++) {
        if (!entry->is_used)
            continue;
        if (count == 0)
            msx_start_line(vm);
        else
            basic_print_string(vm, count % in_a_row ? " " : "\r\n");
        print_name(vm, &entry->name);
        count++;
    }
    if (count == 0)
        basic_fail(vm, BASIC_FILE_NOT_FOUND);
    msx_print_newline(vm);
    print_amount(vm, disk, " bytes free");
    return BASIC_DONE;
}

/* The one that the first argument names. */
static Entry *require_closed_entry(BasicVm *vm, MemoryDisk *disk)
{
    Entry *entry = find_entry(disk, name_argument(vm, 0));

    if (!entry)
        basic_fail(vm, BASIC_FILE_NOT_FOUND);
    if (is_open(vm, disk, entry))
        basic_fail(vm, BASIC_FILE_STILL_OPEN);
    return entry;
}

static BasicStep kill_file(BasicVm *vm)
{
    MemoryDisk *disk = require_disk(vm);
    Entry *entry = require_closed_entry(vm, disk);

    empty_entry(disk, entry);
    entry->is_used = false;
    return BASIC_DONE;
}

static void compile_rename(BasicCompiler *compiler)
{
    compiler_arguments(compiler, "(s");
    compiler_expect(compiler, 'A');
    compiler_expect(compiler, 'S');
    compiler_arguments(compiler, "s)");
}

static BasicStep rename_file(BasicVm *vm)
{
    MemoryDisk *disk = require_disk(vm);
    Entry *entry = require_closed_entry(vm, disk);
    Name name = name_argument(vm, 1);

    if (find_entry(disk, name))
        basic_fail(vm, BASIC_FILE_EXISTS);
    entry->name = name;
    return BASIC_DONE;
}

static const BasicKeyword extensions[] = {
    {.name = "MEMINI", .action = initialise, compile_initialise},
    {.name = "MFILES", .action = list_files},
    {.name = "MKILL", .arguments = "(s)", kill_file},
    {.name = "MNAME", .action = rename_file, compile_rename},
    {0},
};

static const BasicDevice devices[] = {
    {"MEM", MSX_MEMORY_DEVICE, open_file, .write = write_byte, read_byte, measure},
    {0},
};

static bool has_memory_disk(const BasicProfile *profile)
{
    return profile->version >= MSX_BASIC_2;
}

const BasicModule msx_memory_disk_module = {
    .is_present = has_memory_disk,
    .extensions = extensions,
    .devices = devices,
    .state_size = sizeof(MemoryDisk),
};
