/* SPDX-License-Identifier: MIT */
/* Temperatures, from the kernel's thermal zones and hwmon chips. */
#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "probe.h"

#define WORD_SIZE 64
#define FULL_CELSIUS 100

/* Each kind's reading, and the file beside it that names the sensor. */
static const struct kind {
	const char *pattern;
	const char *name_file;
} kinds[] = {
	{ "/sys/class/thermal/thermal_zone*/temp", "type" },
	{ "/sys/class/hwmon/hwmon*/temp*_input", "name" },
};

/* A sensor with one of these in its name is the processor's, which is the one meant by default. */
static const char *const processors[] = { "cpu", "soc", "pkg", "coretemp", "k10temp", NULL };

struct search {
	const char *wanted;
	int rank; /* of the best so far; 0 for none */
	double celsius;
	char seen[256];
};

static bool read_word(const char *path, char word[WORD_SIZE])
{
	FILE *file = fopen(path, "re");
	bool read = file && fgets(word, WORD_SIZE, file);

	if (file) {
		fclose(file);
	}
	word[read ? strcspn(word, "\n") : 0] = '\0';
	return read;
}

/* Reads the file whose path is `path` up to `end`, and then `ending`. */
static void read_beside(const char *path, const char *end, const char *ending, char word[WORD_SIZE])
{
	char *sibling = tool_format("%.*s%s", (int)(end - path), path, ending);

	read_word(sibling, word);
	free(sibling);
}

static int rank(const struct search *search, const char *name, const char *label)
{
	if (search->wanted) {
		return strcasecmp(name, search->wanted) == 0 ||
		       strcasecmp(label, search->wanted) == 0;
	}
	for (const char *const *part = processors; *part; part++) {
		if (strcasestr(name, *part)) {
			return 2;
		}
	}
	return 1;
}

static void note_name(struct search *search, const char *name)
{
	size_t used = strlen(search->seen);

	if (*name && !strstr(search->seen, name) &&
	    used + strlen(name) + 3 < sizeof(search->seen)) {
		snprintf(search->seen + used, sizeof(search->seen) - used, "%s%s", used ? ", " : "",
			 name);
	}
}

static void consider(struct search *search, const struct kind *kind, const char *path)
{
	const char *file_name = strrchr(path, '/') + 1;
	char name[WORD_SIZE];
	char label[WORD_SIZE] = "";
	char value[WORD_SIZE];
	double millidegrees;

	read_beside(path, file_name, kind->name_file, name);
	if (strchr(file_name, '_')) {
		read_beside(path, strchr(file_name, '_'), "_label", label);
	}
	note_name(search, name);
	note_name(search, label);
	/* Only a better one is read, since reading a disk's sensor can wake the disk. */
	if (rank(search, name, label) > search->rank && read_word(path, value) &&
	    scan_numbers(value, &millidegrees, 1) == 1) {
		search->rank = rank(search, name, label);
		search->celsius = millidegrees / 1000;
	}
}

bool sample_temp(struct source *source)
{
	struct reading *reading = &source->reading;
	struct search search = { .wanted = source->subject };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		char *pattern = tool_format("%s%s", source->root, kinds[i].pattern);
		glob_t found = { 0 };

		glob(pattern, 0, NULL, &found);
		for (size_t j = 0; j < found.gl_pathc; j++) {
			consider(&search, &kinds[i], found.gl_pathv[j]);
		}
		globfree(&found);
		free(pattern);
	}
	if (search.rank == 0 && search.wanted && *search.seen) {
		return source_fail(source, "no temperature from a sensor \"%s\"; there is %s",
				   search.wanted, search.seen);
	}
	if (search.rank == 0) {
		return source_fail(source,
				   "no temperature sensor answers in %s/sys/class/thermal or "
				   "hwmon; is its driver loaded?",
				   source->root);
	}
	reading->value = search.celsius;
	reading->full = FULL_CELSIUS;
	snprintf(reading->text, READING_SIZE, "%ld°C", lround(search.celsius));
	snprintf(reading->digits, READING_SIZE, "%ld", lround(search.celsius));
	return true;
}
