/* Short forms for a GArray of structs. */
#pragma once

#include <glib.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names */
#define LIST_OF(Type) g_array_sized_new(FALSE, TRUE, sizeof(Type), 4)

/* The arguments after the type are its initialiser. */
#define LIST_ADD(list, Type, ...) g_array_append_vals(list, &(Type){__VA_ARGS__}, 1)

/* The list must not grow meanwhile. */
#define FOR_EACH(Type, item, list)                                                                         \
	for (Type *item = (Type *)(void *)(list)->data; item < (Type *)(void *)(list)->data + (list)->len; \
	     item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#define LIST_LAST(list, Type) g_array_index(list, Type, (list)->len - 1)
