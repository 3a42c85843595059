/* Preferences as GObject properties over a key file. */
#include "app/ide/shell/settings.h"

#include "app/ide/shell/split.h"
#include "app/session/files/file.h"

#include <glib/gstdio.h>

#define GROUP "Settings"
#define FORMAT_KEY "format"

enum { FORMAT_VERSION = 1, SAVE_DELAY_MS = 1000, MAX_PIXELS = 16384 };

typedef enum { SETTING_BOOLEAN, SETTING_INT, SETTING_STRING, SETTING_LIST } SettingType;

typedef struct {
    const char *name;
    SettingType type;
    int number, minimum, maximum;
    const char *text;
} Setting;

static const Setting settings[] = {
    {"theme", SETTING_STRING, .text = "system"},
    {"font", SETTING_STRING, .text = "Monospace 9"},
    {"tab-width", SETTING_INT, .number = 8, .minimum = 1, .maximum = 16},
    {"insert-spaces", SETTING_BOOLEAN, .number = false},
    {"show-code-gutter", SETTING_BOOLEAN, .number = true},
    {"complete-while-typing", SETTING_BOOLEAN, .number = true},
    {"firmware-folder", SETTING_STRING, .text = ""},
    {"volume", SETTING_INT, .number = 80, .maximum = 100},
    {"muted", SETTING_BOOLEAN, .number = false},
    {"whole-pixels", SETTING_BOOLEAN, .number = false},
    {"keys-as-joystick", SETTING_BOOLEAN, .number = false},
    {"window-width", SETTING_INT, .number = 1500, .minimum = 1, .maximum = MAX_PIXELS},
    {"window-height", SETTING_INT, .number = 860, .minimum = 1, .maximum = MAX_PIXELS},
    {"window-maximized", SETTING_BOOLEAN, .number = false},
    {"show-side", SETTING_BOOLEAN, .number = true},
    {"show-bottom", SETTING_BOOLEAN, .number = true},
    {"show-inspector", SETTING_BOOLEAN, .number = true},
    {"main-split", SETTING_INT, .number = 656, .maximum = IDE_SPLIT_WHOLE},
    {"source-split", SETTING_INT, .number = 810, .maximum = IDE_SPLIT_WHOLE},
    {"side-split", SETTING_INT, .number = 136, .maximum = IDE_SPLIT_WHOLE},
    {"machine-split", SETTING_INT, .number = 565, .maximum = IDE_SPLIT_WHOLE},
    {"bottom-pane", SETTING_STRING, .text = ""},
    {"inspector-pane", SETTING_STRING, .text = ""},
    {"recent-files", SETTING_LIST, .text = NULL},

};

struct _IdeSettings {
    GObject parent;
    char *path;
    GKeyFile *file;
    GValue values[G_N_ELEMENTS(settings)];
    guint save_timer;
    bool is_unsaved;
};

G_DEFINE_FINAL_TYPE(IdeSettings, ide_settings, G_TYPE_OBJECT)

static GParamSpec *find_spec(IdeSettings *self, const char *name)
{
    return g_object_class_find_property(G_OBJECT_GET_CLASS(self), name);
}

static const GValue *find_value(IdeSettings *self, const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        if (g_str_equal(settings[i].name, name))
            return &self->values[i];
    }
    g_error("There is no setting called %s", name);
}

static bool read_value(GKeyFile *file, const Setting *setting, GValue *value)
{
    g_autoptr(GError) error = NULL;
    const char *key = setting->name;
    switch (setting->type) {
    case SETTING_BOOLEAN:
        g_value_set_boolean(value, g_key_file_get_boolean(file, GROUP, key, &error));
        break;
    case SETTING_INT:
        g_value_set_int(value, g_key_file_get_integer(file, GROUP, key, &error));
        break;
    case SETTING_STRING:
        g_value_take_string(value, g_key_file_get_string(file, GROUP, key, &error));
        break;
    case SETTING_LIST:
        g_value_take_boxed(value, g_key_file_get_string_list(file, GROUP, key, NULL, &error));
        break;
    }
    return error == NULL;
}

static void write_value(IdeSettings *self, const Setting *setting)
{
    const char *key = setting->name;
    switch (setting->type) {
    case SETTING_BOOLEAN:
        g_key_file_set_boolean(self->file, GROUP, key, ide_settings_get_boolean(self, key));
        break;
    case SETTING_INT:
        g_key_file_set_integer(self->file, GROUP, key, ide_settings_get_int(self, key));
        break;
    case SETTING_STRING:
        g_key_file_set_string(self->file, GROUP, key, ide_settings_get_string(self, key));
        break;
    case SETTING_LIST: {
        const char *const *list = ide_settings_get_list(self, key);
        g_key_file_set_string_list(self->file, GROUP, key, list, g_strv_length((char **)list));
        break;
    }
    }
}

IdeSettings *ide_settings_new(const char *path)
{
    IdeSettings *self = g_object_new(IDE_TYPE_SETTINGS, NULL);
    self->path = g_strdup(path);
    g_key_file_load_from_file(self->file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        GParamSpec *spec = find_spec(self, settings[i].name);
        GValue *value = g_value_init(&self->values[i], spec->value_type);
        if (!read_value(self->file, &settings[i], value) || g_param_value_validate(spec, value))
            g_param_value_set_default(spec, value);
    }
    return self;
}

bool ide_settings_save(IdeSettings *self, GError **error)
{
    if (!self->is_unsaved)
        return true;
    g_clear_handle_id(&self->save_timer, g_source_remove);
    if (g_key_file_get_integer(self->file, GROUP, FORMAT_KEY, NULL) > FORMAT_VERSION)
        return true;

    g_autofree char *folder = g_path_get_dirname(self->path);
    g_mkdir_with_parents(folder, 0700);
    g_key_file_set_integer(self->file, GROUP, FORMAT_KEY, FORMAT_VERSION);
    char *text = g_key_file_to_data(self->file, NULL, NULL);
    g_autoptr(GBytes) stored = g_bytes_new_take(text, strlen(text));
    self->is_unsaved = !file_write(self->path, stored, error);
    return !self->is_unsaved;
}

/* Settings are not worth interrupting the user for, so a failure waits for the try at exit. */
static gboolean save_later(gpointer self)
{
    ide_settings_save(self, NULL);
    return G_SOURCE_REMOVE;
}

bool ide_settings_get_boolean(IdeSettings *self, const char *name)
{
    return g_value_get_boolean(find_value(self, name));
}

int ide_settings_get_int(IdeSettings *self, const char *name)
{
    return g_value_get_int(find_value(self, name));
}

const char *ide_settings_get_string(IdeSettings *self, const char *name)
{
    return g_value_get_string(find_value(self, name));
}

const char *const *ide_settings_get_list(IdeSettings *self, const char *name)
{
    static const char *const empty[] = {NULL};
    const char *const *list = g_value_get_boxed(find_value(self, name));
    return list ? list : empty;
}

void ide_settings_remember(IdeSettings *self, const char *name, const char *item, guint limit)
{
    /* A key file holds only UTF-8. */
    if (!g_utf8_validate(item, -1, NULL))
        return;
    g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(list, g_strdup(item));
    for (const char *const *old = ide_settings_get_list(self, name); *old; old++) {
        if (list->len < limit && !g_str_equal(*old, item))
            g_ptr_array_add(list, g_strdup(*old));
    }
    g_ptr_array_add(list, NULL);
    g_object_set(self, name, list->pdata, NULL);
}

static void ide_settings_get_property(GObject *object, guint id, GValue *value,
                                      G_GNUC_UNUSED GParamSpec *spec)
{
    g_value_copy(&IDE_SETTINGS(object)->values[id - 1], value);
}

static void ide_settings_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *spec)
{
    IdeSettings *self = IDE_SETTINGS(object);
    if (g_param_values_cmp(spec, value, &self->values[id - 1]) == 0)
        return;
    g_value_copy(value, &self->values[id - 1]);
    write_value(self, &settings[id - 1]);
    self->is_unsaved = true;
    if (!self->save_timer)
        self->save_timer = g_timeout_add(SAVE_DELAY_MS, save_later, self);
    g_object_notify_by_pspec(object, spec);
}

static void ide_settings_finalize(GObject *object)
{
    IdeSettings *self = IDE_SETTINGS(object);
    g_clear_handle_id(&self->save_timer, g_source_remove);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_value_unset(&self->values[i]);
    g_key_file_unref(self->file);
    g_free(self->path);
    G_OBJECT_CLASS(ide_settings_parent_class)->finalize(object);
}

static GParamSpec *new_spec(const Setting *setting)
{
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    switch (setting->type) {
    case SETTING_BOOLEAN:
        return g_param_spec_boolean(setting->name, NULL, NULL, setting->number, flags);
    case SETTING_INT:
        return g_param_spec_int(setting->name, NULL, NULL, setting->minimum, setting->maximum,
                                setting->number, flags);
    case SETTING_STRING:
        return g_param_spec_string(setting->name, NULL, NULL, setting->text, flags);
    default: return g_param_spec_boxed(setting->name, NULL, NULL, G_TYPE_STRV, flags);
    }
}

static void ide_settings_class_init(IdeSettingsClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = ide_settings_get_property;
    object_class->set_property = ide_settings_set_property;
    object_class->finalize = ide_settings_finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_object_class_install_property(object_class, i + 1, new_spec(&settings[i]));
}

static void ide_settings_init(IdeSettings *self)
{
    self->file = g_key_file_new();
}
