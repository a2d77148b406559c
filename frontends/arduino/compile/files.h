/* The many paths and texts of a build, which all live until it is over. */
#ifndef FRONTENDS_ARDUINO_COMPILE_FILES_H
#define FRONTENDS_ARDUINO_COMPILE_FILES_H

#include "core/base/words.h"
#include "frontends/host/arguments.h"

/* Nothing can be built without memory, so these end the process when there is none. */
typedef LIST(void *) Pool;

void *pool_keep(Pool *pool, void *allocation);
char *pool_print(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);
void pool_free(Pool *pool);

_Noreturn void run_out_of_memory(void);
#define APPEND(list, ...) (LIST_PUSH(list, __VA_ARGS__) ? (void)0 : run_out_of_memory())

/* The whole file with a NUL after it, to be freed; NULL if it cannot be read. */
char *read_whole_file(const char *path, size_t *length);

bool is_folder(const char *path);
bool is_file(const char *path);

/* `extensions` is a list such as "c cpp", and letter case makes no difference. */
bool has_extension(const char *path, const char *extensions);

#define SOURCE_EXTENSIONS "c cpp cc cxx"
#define SKETCH_EXTENSIONS "ino pde"

/* Append to `paths` in order of name, leaving out hidden entries. */
void list_folders(Pool *pool, const char *folder, TextList *paths);
void list_files(Pool *pool, const char *folder, const char *extensions, TextList *paths);
void list_files_below(Pool *pool, const char *folder, const char *extensions, TextList *paths);

#endif
