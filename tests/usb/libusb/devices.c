/* Contexts, the list of devices, and handles. */
#include <errno.h>
#include <signal.h>

#include "private.h"

libusb_context *context_or_default(libusb_context *context)
{
	static libusb_context default_context;

	return context ? context : &default_context;
}

int libusb_code(int result)
{
	switch (result) {
	case -ENODEV:
		return LIBUSB_ERROR_NO_DEVICE;
	case -ENOENT:
		return LIBUSB_ERROR_NOT_FOUND;
	case -EBUSY:
		return LIBUSB_ERROR_BUSY;
	case -EPIPE:
		return LIBUSB_ERROR_PIPE;
	case -ETIMEDOUT:
		return LIBUSB_ERROR_TIMEOUT;
	case -EOVERFLOW:
		return LIBUSB_ERROR_OVERFLOW;
	default:
		return result < 0 ? LIBUSB_ERROR_IO : result;
	}
}

static void *serve_requests(void *unused)
{
	hub_serve_requests();
	return NULL;
}

static void *start(void *unused)
{
	sigset_t all, usual;

	hub_count();
	if (!g_getenv("FAKEUSB_CONTROL_FD"))
		return NULL;
	/* Signals are for the program under test. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &usual);
	g_thread_unref(g_thread_new("fakeusb", serve_requests, NULL));
	pthread_sigmask(SIG_SETMASK, &usual, NULL);
	return NULL;
}

int libusb_init(libusb_context **context)
{
	static GOnce once = G_ONCE_INIT;

	g_once(&once, start, NULL);
	if (context) {
		*context = g_new0(libusb_context, 1);
		g_mutex_init(&(*context)->lock);
	}
	return 0;
}

void libusb_exit(libusb_context *context)
{
	if (context)
		g_mutex_clear(&context->lock);
	g_free(context);
}

ssize_t libusb_get_device_list(libusb_context *context, libusb_device ***list)
{
	ssize_t count = 0;

	*list = g_new0(libusb_device *, hub_count() + 1);
	for (int i = 0; i < hub_count(); i++) {
		g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&hub_chip(i)->lock);

		if (!chip_is_plugged_in(hub_chip(i)))
			continue;

		libusb_device *device = (*list)[count++] = g_new(libusb_device, 1);

		*device = (libusb_device){.context = context_or_default(context), .chip = hub_chip(i)};
		g_atomic_ref_count_init(&device->references);
	}
	return count;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
	for (libusb_device **device = list; unref_devices && list && *device; device++)
		libusb_unref_device(*device);
	g_free(list);
}

libusb_device *libusb_ref_device(libusb_device *device)
{
	g_atomic_ref_count_inc(&device->references);
	return device;
}

void libusb_unref_device(libusb_device *device)
{
	if (device && g_atomic_ref_count_dec(&device->references))
		g_free(device);
}

int libusb_open(libusb_device *device, libusb_device_handle **handle)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&device->chip->lock);

	if (!chip_is_plugged_in(device->chip))
		return LIBUSB_ERROR_NO_DEVICE;
	if (device->chip->forbidden)
		return LIBUSB_ERROR_ACCESS;
	*handle = g_new(libusb_device_handle, 1);
	(*handle)->device = libusb_ref_device(device);
	return 0;
}

void libusb_close(libusb_device_handle *handle)
{
	if (!handle)
		return;
	chip_release_all(handle->device->chip, handle);
	libusb_unref_device(handle->device);
	g_free(handle);
}

int libusb_claim_interface(libusb_device_handle *handle, int interface)
{
	return libusb_code(chip_claim(handle->device->chip, (unsigned)interface, handle));
}

int libusb_release_interface(libusb_device_handle *handle, int interface)
{
	return libusb_code(chip_release(handle->device->chip, (unsigned)interface, handle));
}
