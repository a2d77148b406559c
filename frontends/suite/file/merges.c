#include "frontends/suite/file/merges.h"

#include <string.h>

#include "core/base/words.h"

#define MERGE_KEY "<<"

/* Merging multiplies a file, and compares each key with each. */
enum { MOST_KEYS = 100, MOST_SOURCES = 10 };

static void remove_merge_key(YamlValue mapping)
{
    size_t index = 0;
    while (!same_word(value_at(mapping, index).key, MERGE_KEY))
        index++;
    yaml_node_pair_t *pair = mapping.node->data.mapping.pairs.start + index;
    memmove(pair, pair + 1, (value_count(mapping) - index - 1) * sizeof *pair);
    mapping.node->data.mapping.pairs.top--;
}

static bool merge(YamlValue mapping, YamlValue source)
{
    yaml_document_t *document = &mapping.file->document;
    int id = (int)(mapping.node - document->nodes.start) + 1;
    if (!value_is_mapping(source))
        return VALUE_FAIL(source, "expected a mapping to merge, such as '*base'");
    if (value_count(mapping) + value_count(source) > MOST_KEYS)
        return VALUE_FAIL(source, "over the limit of %d keys", MOST_KEYS);
    for (size_t i = 0; i < value_count(source); i++) {
        yaml_node_pair_t pair = source.node->data.mapping.pairs.start[i];
        if (!value_get(mapping, value_at(source, i).key).node &&
            !yaml_document_append_mapping_pair(document, id, pair.key, pair.value))
            return VALUE_FAIL(source, "out of memory");
    }
    return true;
}

/* In the file's order, so that what an alias names has had its own merges. */
bool merges_resolve(YamlFile *file)
{
    for (yaml_node_t *node = file->document.nodes.start; node < file->document.nodes.top; node++) {
        YamlValue mapping = {.file = file, .node = node}, sources = value_get(mapping, MERGE_KEY);
        if (!sources.node)
            continue;
        bool is_list = value_is_list(sources);
        size_t count = is_list ? value_count(sources) : 1;
        if (count > MOST_SOURCES)
            return VALUE_FAIL(sources, "over the limit of %d mappings", MOST_SOURCES);
        remove_merge_key(mapping);
        for (size_t i = 0; i < count; i++)
            if (!merge(mapping, is_list ? value_at(sources, i) : sources))
                return false;
    }
    return true;
}
