/* Directives that choose sjasmplus's DEVICE, switch its pages and save from it. */
#include <string.h>

#include "asm/directives/directives.h"
#include "asm/engine/diagnostics.h"
#include "asm/expression/expression.h"
#include "asm/output/device.h"

static const struct {
    const char *name;
    int32_t slot_size;
    int32_t page_count;
    int32_t pages[8];
} models[] = {
    {"noslot64k", 0x10000, 32, {0}},
    {"zxspectrum48", 0x4000, 4, {0, 1, 2, 3}},
    {"zxspectrum128", 0x4000, 8, {7, 5, 2, 0}},
    {"zxspectrum256", 0x4000, 16, {7, 5, 2, 0}},
    {"zxspectrum512", 0x4000, 32, {7, 5, 2, 0}},
    {"zxspectrum1024", 0x4000, 64, {7, 5, 2, 0}},
    {"zxspectrum2048", 0x4000, 128, {7, 5, 2, 0}},
    {"zxspectrum4096", 0x4000, 256, {7, 5, 2, 0}},
    {"zxspectrumnext", 0x2000, 224, {14, 15, 10, 11, 4, 5, 0, 1}},
};

static Device *install(Assembler *assembler, int32_t slot_size, int32_t page_count)
{
    g_free(assembler->output.device);
    assembler->output.device = asm_device_new(slot_size, page_count);
    return assembler->output.device;
}

static void run_device(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Token *name = asm_read_name(assembler, "a device");
    if (name && asm_accept(assembler, ','))
        asm_evaluate(assembler);
    if (!name || assembler->output.device || token_is_word(name, "none"))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(models); i++) {
        if (token_is_word(name, models[i].name)) {
            Device *device = install(assembler, models[i].slot_size, models[i].page_count);
            memcpy(device->pages, models[i].pages, sizeof models[i].pages);
            return;
        }
    }
    asm_error(assembler, name, "unknown device '%s'; DEFDEVICE declares one", name->name->text);
}

static void run_defdevice(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    if (!asm_read_name(assembler, "a name") || !asm_expect(assembler, ','))
        return;
    int32_t size = asm_evaluate_within(assembler, SMALLEST_SLOT, ADDRESS_SPACE, "a slot's size");
    asm_expect(assembler, ',');
    int32_t count = asm_evaluate_within(
        assembler, 1, MIN((LIMIT_OUTPUT_MB << 20) / size, INT16_MAX), "the number of pages");
    Device *device = install(assembler, size, count);
    for (int32_t slot = 0; slot <= device->slot && asm_accept(assembler, ','); slot++)
        device->pages[slot] = asm_evaluate_within(assembler, 0, count - 1, "a page");
}

static Device *need_device(Assembler *assembler)
{
    if (!assembler->output.device)
        asm_error(assembler, assembler->operation, "'%s' needs a DEVICE first",
                  assembler->operation->name->text);
    return assembler->output.device;
}

/* A slot is given by its number, or by an address in it. */
static int32_t read_slot(Assembler *assembler, const Device *device)
{
    int32_t slot = asm_evaluate_within(assembler, 0, UINT16_MAX, "a slot");
    return slot <= (ADDRESS_SPACE - 1) / device->slot_size ? slot : slot / device->slot_size;
}

static void run_slot(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Device *device = need_device(assembler);
    if (device)
        device->slot = read_slot(assembler, device);
}

static void run_page(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Device *device = need_device(assembler);
    if (device)
        device->pages[device->slot] =
            asm_evaluate_within(assembler, 0, device->page_count - 1, "a page");
}

/* MMU first [last] [e|w|n], page [, address] */
static void run_mmu(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    Device *device = need_device(assembler);
    if (!device)
        return;
    int32_t slot = read_slot(assembler, device);
    int32_t last = assembler->token->kind == TOKEN_NUMBER ? read_slot(assembler, device) : slot;
    bool wraps = token_is_word(assembler->token, "n");
    if (wraps || token_is_word(assembler->token, "e") || token_is_word(assembler->token, "w"))
        assembler->token++;
    for (int32_t i = slot; i <= last; i++)
        device->wrapping_slots[i] = wraps && i == last ? last - slot + 1 : 0;
    if (!asm_expect(assembler, ','))
        return;
    int32_t page = asm_evaluate_within(assembler, 0, device->page_count - 1, "a page");
    for (; slot <= last && page < device->page_count; slot++)
        device->pages[slot] = page++;
    if (asm_accept(assembler, ','))
        asm_set_origin(assembler, asm_evaluate(assembler));
}

static void save(Assembler *assembler, const char *name, int32_t address, GBytes *bytes)
{
    OutputFile file = {.name = name, .saved = bytes, .saved_address = address};
    g_array_append_val(assembler->output.files, file);
    if (assembler->output.files->len > MOST_PAGES)
        asm_abort(assembler, asm_place(assembler, assembler->operation),
                  "a source may save at most %d files", MOST_PAGES);
}

static void run_savebin(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Device *device = need_device(assembler);
    const char *name = device ? asm_read_path(assembler) : NULL;
    if (!name || !asm_expect(assembler, ','))
        return;
    int32_t start = asm_evaluate_within(assembler, 0, UINT16_MAX, "an address");
    int32_t length = asm_accept(assembler, ',')
                         ? asm_evaluate_within(assembler, 0, ADDRESS_SPACE - start, "the length")
                         : ADDRESS_SPACE - start;
    uint8_t *bytes = g_malloc(length);
    for (int32_t i = 0; i < length; i++)
        bytes[i] = asm_device_read(device, start + i);
    save(assembler, name, start, g_bytes_new_take(bytes, length));
}

static void run_savedev(Assembler *assembler, G_GNUC_UNUSED int argument)
{
    const Device *device = need_device(assembler);
    const char *name = device ? asm_read_path(assembler) : NULL;
    if (!name || !asm_expect(assembler, ','))
        return;
    int32_t size = device->page_count * device->slot_size;
    int32_t start =
        asm_evaluate_within(assembler, 0, device->page_count - 1, "a page") * device->slot_size;
    asm_expect(assembler, ',');
    start += asm_evaluate_within(assembler, 0, size - start, "the offset");
    asm_expect(assembler, ',');
    int32_t length = asm_evaluate_within(assembler, 0, size - start, "the length");
    save(assembler, name, assembler->output.first_address,
         g_bytes_new(device->memory + start, length));
}

const Directive asm_device_directives[] = {
    {"device", run_device, 0, IN_PLUS, 0},
    {"defdevice", run_defdevice, 0, IN_PLUS, 0},
    {"slot", run_slot, 0, IN_PLUS, 0},
    {"page", run_page, 0, IN_PLUS, 0},
    {"mmu", run_mmu, 0, IN_PLUS, 0},
    {"savebin", run_savebin, 0, IN_PLUS, DIRECTIVE_PATH},
    {"savedev", run_savedev, 0, IN_PLUS, DIRECTIVE_PATH},
    {0},
};
