/* What has one answer here: no kernel driver, one configuration, and only bulk endpoints. */
#include "private.h"

int libusb_get_configuration(libusb_device_handle *handle, int *configuration)
{
	*configuration = 1;
	return 0;
}

int libusb_set_configuration(libusb_device_handle *handle, int configuration)
{
	return configuration == 1 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

int libusb_set_interface_alt_setting(libusb_device_handle *handle, int interface, int setting)
{
	return setting == 0 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

int libusb_kernel_driver_active(libusb_device_handle *handle, int interface)
{
	return 0;
}

int libusb_detach_kernel_driver(libusb_device_handle *handle, int interface)
{
	return LIBUSB_ERROR_NOT_FOUND;
}

int libusb_attach_kernel_driver(libusb_device_handle *handle, int interface)
{
	return LIBUSB_ERROR_NOT_FOUND;
}

int libusb_set_auto_detach_kernel_driver(libusb_device_handle *handle, int enable)
{
	return 0;
}

int libusb_clear_halt(libusb_device_handle *handle, unsigned char endpoint)
{
	return 0;
}

int libusb_reset_device(libusb_device_handle *handle)
{
	return LIBUSB_ERROR_NOT_SUPPORTED;
}

libusb_device *libusb_get_parent(libusb_device *device)
{
	return NULL;
}

int libusb_get_max_iso_packet_size(libusb_device *device, unsigned char endpoint)
{
	return LIBUSB_ERROR_NOT_FOUND;
}

int libusb_interrupt_transfer(libusb_device_handle *handle, unsigned char endpoint, unsigned char *data,
			      int size, int *moved, unsigned timeout_ms)
{
	return LIBUSB_ERROR_NOT_SUPPORTED;
}

void libusb_set_debug(libusb_context *context, int level)
{
}
