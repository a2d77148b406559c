/* The files that a run's options name, and whether they can all be written without harm. */
#ifndef FRONTENDS_SESSION_FILES_H
#define FRONTENDS_SESSION_FILES_H

#include "frontends/report/report.h"
#include "frontends/session/session.h"

/* Before the run: each can be written, is no input, and is no other output. Makes the folders. */
bool files_check(const SessionOptions *options, const char *source, Error *error);

/* Refuses a path that is the source, the expected picture or the profile. `option` asks for it. */
bool files_spare_inputs(const SessionOptions *options, const char *source, const char *option,
                        const char *path, Error *error);

/* JSON, JUnit, HTML, GIF and the final picture. */
bool files_write_reports(const SessionOptions *options, const Report *report, Error *error);

#endif
