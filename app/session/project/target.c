#include "app/session/project/target.h"

#include <string.h>

#include "app/session/error.h"

void target_clear(Target *target)
{
    g_free(target->firmware);
    g_free(target->mapper);
    g_free(target->disk);
    g_free(target->tape);
    g_free(target->arguments);
    g_strfreev(target->extensions);
    *target = (Target){0};
}

static void override_text(char **text, const char *value)
{
    if (value) {
        g_free(*text);
        *text = g_strdup(value);
    }
}

void target_merge(Target *target, const Target *overrides)
{
    if (overrides->model)
        target->model = overrides->model;
    if (overrides->has_region) {
        target->has_region = true;
        target->region = overrides->region;
    }
    if (overrides->dos_version)
        target->dos_version = overrides->dos_version;
    override_text(&target->firmware, overrides->firmware);
    override_text(&target->mapper, overrides->mapper);
    override_text(&target->disk, overrides->disk);
    override_text(&target->tape, overrides->tape);
    override_text(&target->arguments, overrides->arguments);
    if (overrides->extensions) {
        g_strfreev(target->extensions);
        target->extensions = g_strdupv(overrides->extensions);
    }
}

static bool refuse(GError **error, const char *what, const char *value, const char *choices)
{
    return session_fail(error, "unknown %s \"%s\"; choose from %s", what, value, choices);
}

static bool set_model(Target *target, const char *value, GError **error)
{
    target->model = machine_model_find(value);
    if (target->model)
        return true;

    g_autoptr(GString) names = g_string_new(NULL);
    for (MachineModelId id = 0; id < MACHINE_MODEL_COUNT; id++)
        g_string_append_printf(names, "%s%s", id ? ", " : "", machine_model_get(id)->name);
    return refuse(error, "machine", value, names->str);
}

static bool add_extensions(Target *target, const char *value, GError **error)
{
    enum { MOST_EXTENSIONS = 16 };
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    g_auto(GStrv) added = g_strsplit_set(value, ",; ", -1);

    if (target->extensions)
        g_strv_builder_addv(all, (const char **)target->extensions);
    for (char **name = added; *name; name++)
        if (**name)
            g_strv_builder_add(all, *name);

    g_auto(GStrv) names = g_strv_builder_end(all);
    if (g_strv_length(names) > MOST_EXTENSIONS)
        return session_fail(error, "a machine may have at most %d extensions", MOST_EXTENSIONS);
    g_strfreev(target->extensions);
    target->extensions = g_steal_pointer(&names);
    return true;
}

bool target_set(Target *target, const char *name, const char *value, GError **error)
{
    const struct {
        const char *name;
        char **text;
    } texts[] = {
        {"firmware", &target->firmware}, {"mapper", &target->mapper},       {"disk", &target->disk},
        {"tape", &target->tape},         {"arguments", &target->arguments},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (g_str_equal(name, texts[i].name)) {
            override_text(texts[i].text, value);
            return true;
        }
    }
    if (g_str_equal(name, "machine"))
        return set_model(target, value, error);
    if (g_str_equal(name, "region")) {
        target->has_region = machine_region_find(value, &target->region);
        return target->has_region || refuse(error, "region", value, "intl, jp");
    }
    if (g_str_equal(name, "dos")) {
        target->dos_version = g_str_equal(value, "1") ? 1 : g_str_equal(value, "2") ? 2 : 0;
        return target->dos_version || refuse(error, "MSX-DOS version", value, "1, 2");
    }
    if (g_str_equal(name, "extensions"))
        return add_extensions(target, value, error);
    return refuse(error, "setting", name,
                  "machine, region, firmware, mapper, disk, dos, tape, arguments, extensions");
}

void target_choose_model(Target *target, bool is_for_vic)
{
    if (!target->model)
        target->model = machine_model_get(is_for_vic ? MACHINE_VIC20 : MACHINE_MSX2);
}

void target_choose_region(Target *target, bool needs_japanese)
{
    if (!target->has_region)
        target->region = needs_japanese ? MACHINE_REGION_JP : target->model->default_region;
    target->has_region = true;
}

BasicFamily target_basic_family(const MachineModel *model)
{
    return model->family == MACHINE_FAMILY_VIC ? BASIC_FAMILY_CBM : BASIC_FAMILY_MSX;
}

BasicFile *target_load_basic(Target *target, GBytes *stored, GError **error)
{
    BasicFamily family = target_basic_family(target->model);

    target_choose_region(target, !target->has_region && basic_file_looks_japanese(stored, family));
    return basic_file_load(stored, charset_for(family, target->region == MACHINE_REGION_JP), error);
}

static gboolean take_option(const char *option, const char *value, void *target, GError **error)
{
    return target_set(target, option + strlen("--"), value, error);
}

GOptionGroup *target_option_group(Target *target)
{
    static const struct {
        const char *name, *argument, *description;
    } options[] = {
        {"machine", "NAME", "msx1, msx2, msx2plus, turbor, vic1001 or vic20"},
        {"region", "intl|jp", "50 Hz and international, or 60 Hz and Japanese"},
        {"firmware", "builtin|cbios|DIR", "Kumiki's own, C-BIOS, or a folder of your dumps"},
        {"mapper", "NAME", "The cartridge's mapper, in place of the detected one"},
        {"extensions", "NAME,...",
         "fmpac, scc, msx-audio, zeroed-ram; on a VIC 3k, 8k, 16k, 24k, 32k or unexpanded"},
        {"disk", "IMAGE|DIR", "A disk image or a folder as the first drive"},
        {"dos", "1|2", "The version of MSX-DOS"},
        {"tape", "FILE", "A tape for the recorder"},
        {"arguments", "TEXT", "The command line of a COM program"},
    };
    GOptionGroup *group =
        g_option_group_new("machine", "Machine options:", "Show machine options", target, NULL);

    for (size_t i = 0; i < G_N_ELEMENTS(options); i++) {
        const GOptionEntry entries[] = {
            {options[i].name, 0, G_OPTION_FLAG_IN_MAIN | G_OPTION_FLAG_FILENAME,
             G_OPTION_ARG_CALLBACK, take_option, options[i].description, options[i].argument},
            {0},
        };
        g_option_group_add_entries(group, entries);
    }
    return group;
}
