#include "app/session/debug/symbol_file.h"

#include <stdbool.h>
#include <string.h>

enum { MAX_WORDS = 3 };

static bool parse_value(const char *word, unsigned bare_base, int32_t *value)
{
    static const char *const HEX_PREFIXES[] = {"0x", "$", "#", "&h"};
    const char *after_bank = strchr(word, ':');
    g_autofree char *lower = g_ascii_strdown(after_bank ? after_bank + 1 : word, -1);
    const char *digits = lower;
    unsigned base = bare_base;
    guint64 number;

    for (size_t i = 0; i < G_N_ELEMENTS(HEX_PREFIXES) && digits == lower; i++) {
        if (g_str_has_prefix(lower, HEX_PREFIXES[i])) {
            digits += strlen(HEX_PREFIXES[i]);
            base = 16;
        }
    }
    if (g_str_has_suffix(lower, "h")) {
        lower[strlen(lower) - 1] = '\0';
        base = 16;
    }
    if (!g_ascii_string_to_unsigned(digits, base, 0, UINT32_MAX, &number, NULL))
        return false;
    *value = (int32_t)number;
    return true;
}

static bool is_one_of(const char *word, const char *first, const char *second)
{
    return g_ascii_strcasecmp(word, first) == 0 || g_ascii_strcasecmp(word, second) == 0;
}

static void parse_words(char **words, int count, SymbolFunc found, void *data)
{
    char *name = NULL;
    int32_t value;

    if (count == 3 && (is_one_of(words[1], "equ", ".equ") || g_str_equal(words[1], "=")))
        name = parse_value(words[2], 10, &value) ? words[0] : NULL;
    else if (count == 3 && is_one_of(words[0], "def", "define"))
        name = parse_value(words[2], 16, &value) ? words[1] : NULL;
    else if (count == 3 && g_str_equal(words[0], "al"))
        name = parse_value(words[1], 16, &value) ? words[2] + (words[2][0] == '.') : NULL;
    else if (count >= 2 && parse_value(words[0], 16, &value))
        name = words[1];

    if (!name || !(g_ascii_isalpha(name[0]) || name[0] == '_') || !g_str_is_ascii(name))
        return;
    name[strcspn(name, ":")] = '\0';
    found(name, value, data);
}

void symbol_file_parse(const char *text, SymbolFunc found, void *data)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (; *text; text += strspn(text, "\r\n")) {
        char *words[MAX_WORDS], *rest;
        int count = 0;

        g_string_append_len(g_string_truncate(line, 0), text, (gssize)strcspn(text, ";\r\n"));
        text += strcspn(text, "\r\n");
        /* 64tass leaves no blank after a long name. */
        if (!g_string_replace(line, ":=", " = ", 1))
            g_string_replace(line, "=", " = ", 1);
        for (char *word = strtok_r(line->str, " \t", &rest); word && count < MAX_WORDS;
             word = strtok_r(NULL, " \t", &rest))
            words[count++] = word;
        parse_words(words, count, found, data);
    }
}
