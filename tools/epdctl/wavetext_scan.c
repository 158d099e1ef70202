// SPDX-License-Identifier: GPL-2.0-or-later
/* Waveform text at the lowest level: encodings, comments and lists of bytes. */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "wavetext.h"

#define SEPARATORS	" ,;{}[]()\\"
#define DIGITS		"0123456789"
#define HEX_DIGITS	"0123456789abcdef"
/* Stands for any character that only a comment may hold. */
#define FOREIGN		0x7f

bool wavetext_fail(struct wavetext_result *result, int line, const char *fmt, ...)
{
	va_list args;

	result->line = line;
	va_start(args, fmt);
	vsnprintf(result->why, sizeof(result->why), fmt, args);
	va_end(args);

	return false;
}

enum encoding { UTF8, UTF16_LE, UTF16_BE };

/* Text starts with a byte-order mark or with ASCII, and either gives UTF-16 away. */
static enum encoding detect_encoding(const u8 *text, size_t size)
{
	if (size < 2)
		return UTF8;
	if ((text[0] == 0xff && text[1] == 0xfe) || (text[0] && !text[1]))
		return UTF16_LE;
	if ((text[0] == 0xfe && text[1] == 0xff) || (!text[0] && text[1]))
		return UTF16_BE;

	return UTF8;
}

/* A byte that is not UTF-8 stands for itself, which suits comments in any code page. */
static u32 next_char(const u8 **text, const u8 *end, enum encoding encoding)
{
	const u8 *at = *text;
	int i, more;
	u32 code;

	if (encoding != UTF8 && end - at >= 2) {
		*text += 2;
		return encoding == UTF16_LE ? at[0] | at[1] << 8 : at[0] << 8 | at[1];
	}

	*text += 1;
	more = at[0] >= 0xe0 ? 2 : at[0] >= 0xc2 ? 1 : 0;
	if (!more || end - at <= more)
		return at[0];
	code = at[0] & (0x3f >> more);
	for (i = 1; i <= more; i++) {
		if ((at[i] & 0xc0) != 0x80)
			return at[0];
		code = code << 6 | (at[i] & 0x3f);
	}
	*text += more;

	return code < 0x80 ? FOREIGN : code;
}

/* Undoes what web pages and word processors do to plain text. */
static char to_ascii(u32 code)
{
	switch (code) {
	case '\t':
	case '\f':
	case '"':
	case '\'':
	case 0x1a:		/* the end of a DOS file */
	case 0xa0:		/* no-break space */
	case 0xb0:		/* degree sign */
	case 0x2000 ... 0x200b:	/* spaces of other widths */
	case 0x202f:
	case 0x3000:
	case 0xfeff:		/* byte-order mark */
		return ' ';
	case 0x2010 ... 0x2014:	/* dashes */
	case 0x2212:
		return '-';
	case 0xff0c:		/* full-width comma */
		return ',';
	case '\r':
	case '\n':
		return '\n';
	default:
		return code >= ' ' && code < 0x7f ? tolower(code) : FOREIGN;
	}
}

static bool blank_comments(struct wavetext_result *result, char *text)
{
	int line = 1;

	while (*text) {
		char *end = text;

		if (*text == '#' || !strncmp(text, "//", 2)) {
			end = text + strcspn(text, "\n");
		} else if (!strncmp(text, "/*", 2)) {
			for (end = text + 2; *end && strncmp(end, "*/", 2); end++)
				;
			if (!*end)
				return wavetext_fail(result, line, "this comment has no end");
			end += 2;
		} else if (*text == FOREIGN) {
			return wavetext_fail(result, line, "%s, outside a comment",
					     "a control character or one that is not ASCII");
		}

		do {
			if (*text == '\n')
				line++;
			else if (text < end)
				*text = ' ';
		} while (++text < end);
	}

	return true;
}

char *wavetext_clean(struct wavetext_result *result, const u8 *text, size_t size)
{
	enum encoding encoding = detect_encoding(text, size);
	char *clean = xcalloc(size + 1, 1), *out = clean;
	const u8 *end = text + size;
	u32 last = 0;

	while (text < end) {
		u32 code = next_char(&text, end, encoding);

		if (code != '\n' || last != '\r')
			*out++ = to_ascii(code);
		last = code;
	}

	if (blank_comments(result, clean))
		return clean;
	free(clean);

	return NULL;
}

/* Skips "const uint8_t lut[] =" or "lut_full =", if a bracket or nothing follows. */
static const char *skip_declaration(const char *text)
{
	const char *equals = strchr(text, '=');

	if (!equals || isdigit(text[strspn(text, SEPARATORS)]))
		return text;

	return strchr("{[(", equals[1 + strspn(equals + 1, " ")]) ? equals + 1 : text;
}

bool table_owns_line(const char *line)
{
	const char *word = line + strspn(line, SEPARATORS);
	size_t len = strcspn(word, SEPARATORS);

	return skip_declaration(line) != line || len <= 2 || isdigit(word[0]) ||
	       (len == 3 && word[2] == 'h');
}

static bool made_of(const char *word, const char *set)
{
	return *word && !word[strspn(word, set)];
}

static bool add_offset(struct wavetext_result *result, struct table *table, char *word, int line)
{
	unsigned long offset = strtoul(word, NULL, 10);

	/* Dumps count in hexadecimal, with leading zeros. */
	if (!made_of(word, DIGITS) || (word[0] == '0' && word[1]) || offset >= TABLE_MAX)
		return wavetext_fail(result, line, "'%.20s:' is not a decimal offset in a table",
				     word);
	if (offset < table->count)
		return wavetext_fail(result, line, "offset %lu comes after %zu bytes", offset,
				     table->count);
	table->count = offset;
	table->sparse = true;

	return true;
}

/* Returns the value of a number with no prefix, or -1. */
static long bare_value(struct table *table, const char *word, int line)
{
	size_t len = strlen(word);

	if (table->decimal)
		return made_of(word, DIGITS) && len <= 3 ? strtol(word, NULL, 10) : -1;
	if (!made_of(word, HEX_DIGITS) || len > 2)
		return -1;

	if (!made_of(word, DIGITS) || (len == 2 && word[0] == '0')) {
		table->hex = true;
	} else if (len == 2 && !table->doubt_line) {
		format(table->doubt, "%s", word);
		table->doubt_line = line;
	}

	return strtol(word, NULL, 16);
}

static bool add_byte(struct wavetext_result *result, struct table *table, char *word, int line)
{
	size_t len = strlen(word);
	long value;

	if (!strncmp(word, "0x", 2) && made_of(word + 2, HEX_DIGITS)) {
		value = strtol(word + 2, NULL, 16);
		table->prefixed = true;
	} else if (!strncmp(word, "0b", 2) && made_of(word + 2, "01")) {
		value = strtol(word + 2, NULL, 2);
		table->prefixed = true;
	} else if (len == 3 && word[2] == 'h' && strspn(word, HEX_DIGITS) == 2) {
		value = strtol(word, NULL, 16);
	} else {
		value = bare_value(table, word, line);
	}

	if (value < 0 || value > UCHAR_MAX)
		return wavetext_fail(result, line, "'%.20s' is not a byte%s", word,
				     made_of(word, DIGITS) && len == 3 && !table->decimal ?
				     "; if the table is decimal, put 'numbers decimal' before it" :
				     "");
	if (table->count == TABLE_MAX)
		return wavetext_fail(result, line, "more than %d bytes in one table", TABLE_MAX);
	table->bytes[table->count++] = value;

	return true;
}

bool table_add_line(struct wavetext_result *result, struct table *table, char *text, int line)
{
	char *word, *rest;

	if (!table->count)
		text += skip_declaration(text) - text;
	for (word = strtok_r(text, SEPARATORS, &rest); word;
	     word = strtok_r(NULL, SEPARATORS, &rest)) {
		char *last = word + strlen(word) - 1;
		bool offset = *last == ':';

		if (offset)
			*last = '\0';
		if (!(offset ? add_offset : add_byte)(result, table, word, line))
			return false;
	}

	return true;
}

/* In C and Python, 16 beside 0x10 is decimal. Guessing wrong would change a waveform. */
bool table_finish(struct wavetext_result *result, const struct table *table)
{
	if (!table->prefixed || !table->doubt_line || table->hex)
		return true;

	return wavetext_fail(result, table->doubt_line,
			     "'%s' has no prefix, but others do; put %s before the table",
			     table->doubt, "'numbers decimal' or 'numbers hex'");
}
