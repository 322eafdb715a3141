/* What ctypes cannot do safely: callbacks, and freeing handles.
 *
 * Python raises KeyboardInterrupt wherever it happens to be. In a ctypes callback or a __del__ that
 * is printed and lost, and the library then goes on with a result that was never set. These
 * callbacks instead keep any exception and refuse, and raise_pending raises it after the call. They
 * must run on the calling thread. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <time.h>

#include "shelf.h"

/* Taking the interpreter's lock can mean a wait of 5 ms, so it is not taken at every report. */
#define SECONDS_BETWEEN_POLLS 0.1

static _Thread_local struct {
    PyObject *type;
    PyObject *value;
    PyObject *traceback;
} pending;

/* Ends a callback. Returns whether it failed. */
static int leave(PyGILState_STATE lock)
{
    if (PyErr_Occurred() != NULL) {
        PyErr_Fetch(&pending.type, &pending.value, &pending.traceback);
    }
    PyGILState_Release(lock);
    return pending.type != NULL;
}

static PyObject *raise_pending(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    if (pending.type == NULL) {
        Py_RETURN_NONE;
    }
    PyErr_Restore(pending.type, pending.value, pending.traceback);
    pending.type = pending.value = pending.traceback = NULL;
    return NULL;
}

static int poll_signals(void *state, double done)
{
    static _Thread_local double due;
    (void)state;
    (void)done;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const double now = (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
    if (pending.type != NULL || now < due) {
        return pending.type != NULL;
    }
    due = now + SECONDS_BETWEEN_POLLS;
    const PyGILState_STATE lock = PyGILState_Ensure();
    PyErr_CheckSignals();
    return leave(lock);
}

typedef struct draws {
    shelf_draw_fn draw;
    void *source;
} draws;

/* The capsule's context is the draws while the pass runs, and NULL afterwards. */
static PyObject *draw_below(PyObject *capsule, PyObject *argument)
{
    PyObject *whole = PyNumber_Index(argument);
    if (whole == NULL) {
        return NULL;
    }
    const unsigned long long bound = PyLong_AsUnsignedLongLong(whole);
    Py_DECREF(whole);
    if (bound == 0 || PyErr_Occurred() != NULL) {
        PyErr_SetString(PyExc_ValueError, "the bound of a draw must be from 1 to 2**64 - 1");
        return NULL;
    }
    const draws *from = PyCapsule_GetContext(capsule);
    if (from == NULL) {
        PyErr_SetString(PyExc_RuntimeError, "draw was called after its pass had returned");
        return NULL;
    }
    return PyLong_FromUnsignedLongLong(from->draw(from->source, bound));
}

static void copy_deck(uint16_t *deck, PyObject *bytes, uint32_t cards)
{
    if (PyBytes_Check(bytes) && (size_t)PyBytes_Size(bytes) == cards * sizeof *deck) {
        memcpy(deck, PyBytes_AsString(bytes), cards * sizeof *deck);
    } else {
        PyErr_SetString(PyExc_SystemError, "a pass did not give the bytes of one deck");
    }
}

/* function(cards, draw) gives the bytes of the deck. */
static int deal_pass(void *function, uint16_t *deck, uint32_t cards, shelf_draw_fn draw,
                     void *source)
{
    static PyMethodDef method = {"draw", draw_below, METH_O, "A number from 0 to bound - 1."};
    if (pending.type != NULL) {
        return 1;
    }
    const PyGILState_STATE lock = PyGILState_Ensure();
    draws from = {draw, source};
    PyObject *capsule = PyCapsule_New(&method, NULL, NULL);
    if (capsule != NULL) {
        PyCapsule_SetContext(capsule, &from);
        PyObject *bytes =
            PyObject_CallFunction(function, "IN", cards, PyCFunction_New(&method, capsule));
        PyCapsule_SetContext(capsule, NULL);
        if (bytes != NULL) {
            copy_deck(deck, bytes, cards);
            Py_DECREF(bytes);
        }
        Py_DECREF(capsule);
    }
    return leave(lock);
}

/* function(the bytes of the deck) gives the value. */
static int measure_deck(void *function, uint64_t *value, const uint16_t *deck, uint32_t cards)
{
    if (pending.type != NULL) {
        return 1;
    }
    const PyGILState_STATE lock = PyGILState_Ensure();
    PyObject *result = PyObject_CallFunction(function, "y#", (const char *)deck,
                                             (Py_ssize_t)(cards * sizeof *deck));
    if (result != NULL) {
        *value = PyLong_AsUnsignedLongLong(result);
        Py_DECREF(result);
    }
    return leave(lock);
}

/* function(line, problem) */
static shelf_status skip_deck(void *function, uint64_t line, const char *problem)
{
    if (pending.type != NULL) {
        return SHELF_ERROR_CALLBACK;
    }
    const PyGILState_STATE lock = PyGILState_Ensure();
    Py_XDECREF(PyObject_CallFunction(function, "Ks", (unsigned long long)line, problem));
    return leave(lock) ? SHELF_ERROR_CALLBACK : SHELF_OK;
}

static void free_handle(PyObject *capsule)
{
    void (*release)(void *) = NULL;
    const void *address = PyCapsule_GetContext(capsule);
    memcpy(&release, &address, sizeof release);
    release(PyCapsule_GetPointer(capsule, NULL));
}

static int to_address(PyObject *number, void *address)
{
    *(void **)address = PyLong_AsVoidPtr(number);
    return PyErr_Occurred() == NULL;
}

static PyObject *own(PyObject *module, PyObject *arguments)
{
    (void)module;
    void *handle = NULL;
    void *release = NULL;
    if (!PyArg_ParseTuple(arguments, "O&O&", to_address, &handle, to_address, &release)) {
        return NULL;
    }
    PyObject *capsule = PyCapsule_New(handle, NULL, free_handle);
    if (capsule != NULL) {
        PyCapsule_SetContext(capsule, release);
    }
    return capsule;
}

/* It does not compile unless the function has that type of the headers. */
#define CALLBACK_OF(type, function)              \
#type, (unsigned long long)(uintptr_t)(type) \
    {                                            \
        function                                 \
    }

static PyObject *callbacks(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return Py_BuildValue("{sKsKsKsK}", CALLBACK_OF(shelf_progress_fn, poll_signals),
                         CALLBACK_OF(shelf_pass_fn, deal_pass),
                         CALLBACK_OF(shelf_statistic_fn, measure_deck),
                         CALLBACK_OF(shelf_log_bad_deck_fn, skip_deck));
}

PyMODINIT_FUNC PyInit__native(void);

/* The module does not declare that it can do without the interpreter's lock: monitors rely on it.
 */
PyMODINIT_FUNC PyInit__native(void)
{
    static PyMethodDef methods[] = {{"callbacks", callbacks, METH_NOARGS, NULL},
                                    {"own", own, METH_VARARGS, NULL},
                                    {"raise_pending", raise_pending, METH_NOARGS, NULL},
                                    {NULL, NULL, 0, NULL}};
    static PyModuleDef module = {.m_base = PyModuleDef_HEAD_INIT,
                                 .m_name = "libshelf._native",
                                 .m_size = -1,
                                 .m_methods = methods};
    return PyModule_Create(&module);
}
