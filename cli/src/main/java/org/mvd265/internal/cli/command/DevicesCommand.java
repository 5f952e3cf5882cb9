package org.mvd265.internal.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.Program;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists the OpenCL devices. */
@Command(name = "devices", header = "List the OpenCL devices, and whether the kernels build on each.")
public final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        List<Device> devices;
        try {
            devices = Device.all();
        } catch (DeviceException e) {
            out.println("There is no device, since " + e.getMessage() + ". Encoding works without one.");
            out.println("To get one, " + Device.ADVICE + ".");
            return ExitStatus.OK;
        }
        Table table = new Table(6, "device", "name", "kind", "driver", "memory", "usable");
        for (Device device : devices) {
            table.add(
                    device.index(),
                    device.name(),
                    device.kind(),
                    device.driver(),
                    (device.memory() >> 20) + " MiB",
                    usability(device));
        }
        table.print(out);
        Device.brokenDrivers().forEach(line -> out.println("A device may be missing, since " + line + "."));
        out.println(Backends.best(devices)
                .filter(Device::isGpu)
                .map(gpu -> "--backend auto takes device " + gpu.index() + ".")
                .orElse("--backend auto takes cpu, since no device is a usable GPU."));
        return ExitStatus.OK;
    }

    private static String usability(Device device) {
        try (OpenClAnalyzer analyzer = new OpenClAnalyzer(device, DeviceOptions.defaults())) {
            Stream.of(Program.values()).forEach(analyzer::build);
            return "yes";
        } catch (DeviceException e) {
            return "no: " + e.getMessage();
        }
    }
}
