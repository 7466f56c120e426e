#include "spec/defect.h"

#include <stddef.h>

const char *const class_names[] = {"major", "minor", "critical", "none", NULL};
const char *const defect_class_names[] = {"major", "minor", "critical", NULL};

DefectClass class_gravest(DefectClass a, DefectClass b)
{
	static const int gravity[] = {
		[CLASS_NONE] = 0, [CLASS_MINOR] = 1, [CLASS_MAJOR] = 2, [CLASS_CRITICAL] = 3};

	return gravity[b] > gravity[a] ? b : a;
}

const DefectName defect_names[] = {
	[DEFECT_NO_DISPLAY] = {"no-display", "No display"},
	[DEFECT_MISSING_LINE] = {"missing-line", "Missing line"},
	[DEFECT_PIXEL_SHORT] = {"pixel-short", "Pixel short"},
	[DEFECT_DARKER_PIXEL] = {"darker-pixel", "Darker pixel"},
	[DEFECT_WRONG_DISPLAY] = {"wrong-display", "Wrong display"},
	[DEFECT_UN_UNIFORM] = {"un-uniform", "Un-uniform"},
	[DEFECT_OVERCURRENT] = {"overcurrent", "Current too high"},
	[DEFECT_UNDERCURRENT] = {"undercurrent", "Current too low"},
	[DEFECT_SLEEP_CURRENT] = {"sleep-current", "Sleep current out of limits"},
	[DEFECT_SHORT] = {"short", "Short circuit"},
	[DEFECT_NO_RESPONSE] = {"no-response", "No response"},
	[DEFECT_WRONG_CONTROLLER] = {"wrong-controller", "Wrong controller"},
	[DEFECT_WRONG_ADDRESS] = {"wrong-address", "Wrong I2C address"},
	[DEFECT_STUCK_DATA_LINE] = {"stuck-data-line", "Stuck data line"},
	[DEFECT_BRIGHTNESS] = {"brightness", "Brightness out of limits"},
	[DEFECT_COLOUR] = {"colour", "Colour out of limits"},
};
