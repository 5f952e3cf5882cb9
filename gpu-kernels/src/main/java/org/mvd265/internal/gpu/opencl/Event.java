package org.mvd265.internal.gpu.opencl;

import java.util.concurrent.locks.LockSupport;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;

/** The progress of one command. It is polled between sleeps, since NVIDIA's and Intel's drivers spin in a wait. */
final class Event {
    private static final long FIRST_SLEEP_NANOS = 20_000;
    private static final long LONGEST_SLEEP_NANOS = 500_000;

    final cl_event handle = new cl_event();
    private final int[] status = {CL.CL_QUEUED};
    private final boolean timed;
    private long start;
    private long end;

    Event(boolean timed) {
        this.timed = timed;
    }

    /** Its queue must have been flushed. */
    void await(Watchdog watchdog) {
        for (long nanos = FIRST_SLEEP_NANOS; !isDone(); nanos = Math.min(LONGEST_SLEEP_NANOS, nanos + nanos / 4)) {
            watchdog.check();
            LockSupport.parkNanos(nanos);
        }
    }

    /** The driver's object is released when this first finds the command ended. */
    synchronized boolean isDone() {
        if (status[0] > CL.CL_COMPLETE) {
            CL.clGetEventInfo(handle, CL.CL_EVENT_COMMAND_EXECUTION_STATUS, Sizeof.cl_int, Pointer.to(status), null);
            if (timed && status[0] == CL.CL_COMPLETE) {
                start = time(CL.CL_PROFILING_COMMAND_START);
                end = time(CL.CL_PROFILING_COMMAND_END);
            }
            if (status[0] <= CL.CL_COMPLETE) {
                CL.clReleaseEvent(handle);
            }
        }
        if (status[0] < 0) {
            throw new CLException(CL.stringFor_errorCode(status[0]), status[0]);
        }
        return status[0] == CL.CL_COMPLETE;
    }

    /** By the device's clock, once the command is done. */
    synchronized long start() {
        return start;
    }

    synchronized long end() {
        return end;
    }

    long nanos() {
        return end() - start();
    }

    private long time(int moment) {
        long[] time = new long[1];
        CL.clGetEventProfilingInfo(handle, moment, Sizeof.cl_ulong, Pointer.to(time), null);
        return time[0];
    }
}
