/* The keys of a case. */
#ifndef FRONTENDS_SUITE_FILE_CASE_KEYS_H
#define FRONTENDS_SUITE_FILE_CASE_KEYS_H

#include "frontends/suite/file/reader.h"

/* The root has `version` and `cases` beside the defaults. */
bool case_check_keys(YamlValue mapping, bool is_root);

/* All but `panel`, which must have been read already. */
bool case_read_keys(const CaseReader *reader);

#endif
