#pragma once

#include "cli/cli.h"
#include "lot/open.h"
#include "lot/supplier_standing.h"

/* Overrides a scheme by --level, --major-aql, --minor-aql, --double and --single. */
bool cli_scheme(const Cli *cli, Scheme *scheme, GError **error);

/* From --plan or, unless an option asks for the standard, from the profile, which may be NULL. Else *plan
 * stays. */
bool cli_own_plan(const Cli *cli, const Profile *profile, OwnPlan *plan, GError **error);

/* From --supplier, --module, --verdict, --from and --until. The filter points into `dates`. */
bool cli_lot_filter(Cli *cli, LotFilter *filter, Label dates[2], GError **error);

/* Warns where a supplier is new but close to a known one. */
void cli_warn_of_similar_supplier(Store *store, const char *supplier);

/* The lot that the first argument names. */
Lot *cli_lot(Cli *cli, StoreMode mode, GError **error);

/* Prints a lot as text or JSON. Takes `extra`, more fields for the JSON, which may be NULL. */
void cli_show_lot(Cli *cli, const Lot *lot, json_t *extra);
/* The same for a lot that was just opened, with its pick list and the command to go on with. */
bool cli_show_new_lot(Cli *cli, const Lot *lot, GError **error);

/* cli_show_lot for a lot that may just have been decided, with any change of its supplier's severity. */
void cli_show_verdict(Cli *cli, const Lot *lot, const Severities *before, json_t *extra);

Status status_of_lot(const Lot *lot);

/* The id, the supplier and the paperwork as they were given, with a size of 0. */
Delivery cli_delivery(const Cli *cli);
