/* YAML's merge key, `<<: *anchor`, which libyaml leaves to its users. */
#ifndef FRONTENDS_SUITE_FILE_MERGES_H
#define FRONTENDS_SUITE_FILE_MERGES_H

#include "panels/yaml_file.h"

/* In every mapping, puts in that key's place the keys that it brings and the mapping lacks. */
bool merges_resolve(YamlFile *file);

#endif
