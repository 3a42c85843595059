/* Text on its way into a machine's key buffer. */
#pragma once

#include "basic/text/charset.h"
#include "emu/core/machine.h"

Charset typing_charset(const MachineModel *model, MachineRegion region);
/* The same, but Shift-JIS if the text needs it and the machine can have a Kanji driver. */
Charset typing_charset_for_text(const MachineModel *model, MachineRegion region, const char *text);

/* Appends UTF-8 text as the machine's bytes, each line end as Return. */
bool typing_encode(Charset charset, const char *text, GByteArray *bytes, GError **error);

/* The same for the text of --type, which also knows \r, \n, \xNN and \\. */
bool typing_encode_escaped(Charset charset, const char *text, GByteArray *bytes, GError **error);
