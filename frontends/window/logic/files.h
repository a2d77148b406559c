/* The window's dealings with files: opening a dropped one, and saving a picture. */
#ifndef FRONTENDS_WINDOW_LOGIC_FILES_H
#define FRONTENDS_WINDOW_LOGIC_FILES_H

#include <limits.h>

#include "sim/history/journal.h"

typedef Journal *OpenFile(const char *path, Error *error);

/* A file that is being replayed on a thread of its own. */
typedef struct Loading Loading;

Loading *loading_start(OpenFile *open_file, const char *path, Error *error);
bool loading_is_done(const Loading *loading);
const char *loading_path(const Loading *loading);
/* Once it is done. The caller gets the journal; NULL with the reason if there is none. */
Journal *loading_take(Loading *loading, Error *error);
/* Does not wait: one that is not done frees itself when it is. Takes NULL too. */
void loading_release(Loading *loading);

/* The glass as --png would write it, to the first free epdsim-NNN.png of the current folder. `path`
 * gets its full name. */
bool save_glass(const Bench *bench, char path[PATH_MAX], Error *error);

#endif
