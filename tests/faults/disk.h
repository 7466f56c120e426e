/*
 * A disk that fails on demand, loaded with LD_PRELOAD. Each write, sync, truncation, deletion and rename is
 * a step, and so is the end of the process. FAULTY_DISK="KIND STEP" strikes at that step, counted from 1:
 *
 *   kill      SIGKILL
 *   cut       the power fails: all that was not synced is lost
 *   tear      the same, but some of those sectors, drawn with STEP as the seed, had reached the disk
 *   full      from here on, no write finds room
 *   error     this step alone gives an I/O error
 *   dead      this step and all later ones do
 *
 * FAULTY_DISK_STEPS names a file that gets the name of each step. FAULTY_DISK_SMALL_CACHE makes SQLite
 * write in the middle of a transaction. A deletion or rename counts as durable at once. Nothing is truly
 * synced, which saves time.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { STEP_WRITE, STEP_SYNC, STEP_TRUNCATE, STEP_DELETE, STEP_RENAME, STEP_EXIT } DiskStep;

/* Returns 0 for a step that may go ahead, else its errno. A kill or a power cut does not return. */
int disk_step(DiskStep step);

/* Each leaves its files as a power cut would. With `luck`, some unsynced sectors survive. */
void vfs_lose_power(GRand *luck);
void files_lose_power(void);
