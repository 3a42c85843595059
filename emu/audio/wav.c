/* The RIFF WAVE format: a list of chunks, of which we need the format and the data. */
#include "emu/audio/wav.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
    RIFF_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    FORMAT_SIZE = 16,
    FORMAT_CHANNELS = 2,
    FORMAT_RATE = 4,
    FORMAT_BITS = 14,
    FORMAT_EXTENDED_ENCODING = 24,
    ENCODING_PCM = 1,
    ENCODING_FLOAT = 3,
    ENCODING_EXTENDED = 0xFFFE,
};

static void append_number(GByteArray *file, uint32_t value, size_t size)
{
    uint32_t little_endian = GUINT32_TO_LE(value);
    g_byte_array_append(file, (const uint8_t *)&little_endian, size);
}

static void append_tag(GByteArray *file, const char *tag)
{
    g_byte_array_append(file, (const uint8_t *)tag, strlen(tag));
}

GBytes *wav_encode(const int16_t *samples, size_t count, unsigned rate)
{
    uint32_t data_size = count * sizeof *samples;
    uint32_t size = RIFF_HEADER_SIZE + 2 * CHUNK_HEADER_SIZE + FORMAT_SIZE + data_size;
    GByteArray *file = g_byte_array_sized_new(size);
    append_tag(file, "RIFF");
    append_number(file, size - CHUNK_HEADER_SIZE, 4);
    append_tag(file, "WAVEfmt ");
    append_number(file, FORMAT_SIZE, 4);
    append_number(file, ENCODING_PCM, 2);
    append_number(file, 1, 2);                      /* channels */
    append_number(file, rate, 4);                   /* frames a second */
    append_number(file, rate * sizeof *samples, 4); /* bytes a second */
    append_number(file, sizeof *samples, 2);        /* bytes a frame */
    append_number(file, 16, 2);                     /* bits a sample */
    append_tag(file, "data");
    append_number(file, data_size, 4);
    g_byte_array_set_size(file, size);
    uint8_t *data = file->data + size - data_size;
    for (size_t i = 0; i < count; i++)
        memcpy(data + i * sizeof *samples, &(int16_t){GINT16_TO_LE(samples[i])}, sizeof *samples);
    return g_byte_array_free_to_bytes(file);
}

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    memcpy(&value, bytes, size);
    return GUINT32_FROM_LE(value);
}

static const uint8_t *find_chunk(GBytes *file, const char *tag, size_t *chunk_size)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file, &size);
    for (size_t offset = RIFF_HEADER_SIZE; offset + CHUNK_HEADER_SIZE <= size;) {
        const uint8_t *header = bytes + offset;
        offset += CHUNK_HEADER_SIZE;
        *chunk_size = MIN(number_at(header + 4, 4), size - offset);
        if (memcmp(header, tag, 4) == 0)
            return bytes + offset;
        offset += *chunk_size + *chunk_size % 2;
    }
    return NULL;
}

static int sample_at(const uint8_t *bytes, size_t size, bool is_float)
{
    if (is_float) {
        uint32_t bits = number_at(bytes, sizeof bits);
        float value;
        memcpy(&value, &bits, sizeof value);
        return (int)(fmaxf(fminf(value, 1), -1) * INT16_MAX);
    }
    return size == 1 ? (bytes[0] - 128) * 256 : (int16_t)number_at(bytes + size - 2, 2);
}

static GArray *refuse(GError **error, const char *reason)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, reason);
    return NULL;
}

GArray *wav_decode(GBytes *file, unsigned *rate, GError **error)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file, &size);
    if (size < RIFF_HEADER_SIZE || memcmp(bytes, "RIFF", 4) != 0 ||
        memcmp(bytes + 8, "WAVE", 4) != 0)
        return refuse(error, "not a WAV file");
    size_t format_size;
    size_t data_size;
    const uint8_t *format = find_chunk(file, "fmt ", &format_size);
    const uint8_t *data = find_chunk(file, "data", &data_size);
    if (!format || format_size < FORMAT_SIZE || !data)
        return refuse(error, "the WAV file is damaged: its format or its data is missing");

    unsigned encoding = number_at(format, 2);
    if (encoding == ENCODING_EXTENDED && format_size >= FORMAT_EXTENDED_ENCODING + 2)
        encoding = number_at(format + FORMAT_EXTENDED_ENCODING, 2);
    size_t channels = number_at(format + FORMAT_CHANNELS, 2);
    size_t sample_size = (number_at(format + FORMAT_BITS, 2) + 7) / 8;
    *rate = number_at(format + FORMAT_RATE, 4);
    if (channels == 0 || sample_size == 0 || *rate == 0)
        return refuse(error, "the WAV file is damaged: its format is impossible");
    bool is_float = encoding == ENCODING_FLOAT && sample_size == sizeof(float);
    if (!is_float && (encoding != ENCODING_PCM || sample_size > 4))
        return refuse(error, "the WAV file holds neither PCM nor 32-bit floats");

    size_t count = data_size / (channels * sample_size);
    GArray *samples = g_array_sized_new(FALSE, FALSE, sizeof(int16_t), count);
    g_array_set_size(samples, count);
    for (size_t i = 0; i < count; i++) {
        int64_t sum = 0;
        for (size_t channel = 0; channel < channels; channel++, data += sample_size)
            sum += sample_at(data, sample_size, is_float);
        g_array_index(samples, int16_t, i) = (int16_t)(sum / (int64_t)channels);
    }
    return samples;
}
