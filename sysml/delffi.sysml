// Written by satbudget.
package 'DelFFi Delta' {
    doc /*
     * A 3U CubeSat for the QB50 launch that measures the lower thermosphere, flies in
     * formation with its twin and returns a capsule. The design is that of "DelFFi
     * Delta & Phi: Two Nanosatellites for Formation Flying in Low-Earth Orbit" (final
     * report of Group Delta, Delft University of Technology, 2013), whose tables and
     * sections are the sources named here. Where the report has two figures for one
     * thing, the base design takes its summary tables and a case takes the other.
     */
    private import ScalarValues::*;
    private import Quantities::ScalarQuantityValue;
    private import SI::*;
    private import SequenceFunctions::size;
    private import QuantityCalculations::abs;
    private import QuantityCalculations::max;
    private import QuantityCalculations::min;
    private import QuantityCalculations::sqrt;
    private import QuantityCalculations::sum;
    private import RequirementDerivation::*;
    private import Satbudget::*;

    part spacecraft {
        @Mission { modes = ("detumble", "normal", "safe", "formation"); budgets = "cost: EUR"; }
        part eps {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 200 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 24 [mm];
            }
            attribute min_temperature : ThermodynamicTemperatureValue = (-20) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 60 ['°C_abs'];
            part electronics {
                doc /* Converters, peak-power trackers and harness */
                @Source { text = "Section 4.2.9"; }
                attribute mass : MassValue = 0 [g] { doc /* Left out of Table 4.5 */ }
                attribute height : LengthValue = 5 [mm];
                attribute power : PowerValue = 63 [mW];
                attribute cost : ScalarQuantityValue = 3300 [EUR] { doc /* Table 9.1, with the battery */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power;
                #rollUp attribute 'power.detumble.average' : PowerValue = power;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power;
                #rollUp attribute 'power.normal.average' : PowerValue = power;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power;
                #rollUp attribute 'power.safe.average' : PowerValue = power;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power;
                #rollUp attribute 'power.formation.average' : PowerValue = power;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part battery {
                doc /* Lithium-ion pack */
                @Role { name = "battery"; }
                @Source { text = "Section 4.2.9"; }
                attribute mass : MassValue = 0 [g] { doc /* Left out of Table 4.5 */ }
                attribute height : LengthValue = 19 [mm];
                attribute capacity : EnergyValue = 20 [Wh];
                attribute charge_efficiency : Share =
                    values.conversion.through_battery / values.conversion.direct ^ 2;
                attribute discharge_efficiency : Real = values.discharge_efficiency;
                attribute fade : FrequencyValue = 0.3 [yr^-1] {
                    doc /* Assumption: a tenth lost in the mission's 1600 cycles */
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
            }
            part panels {
                doc /* Two body-mounted and two deployed, of seven cells each */
                attribute mass : MassValue = 650 [g] { doc /* Section 4.2.9 */ }
                attribute cost : ScalarQuantityValue = 99000 [EUR] { doc /* Table 9.1 */ }
                part panel {
                    @Role { name = "solar_panel"; }
                    @Source { text = "Sections 4.2.3 to 4.2.6"; }
                    attribute count : Real =
                        analyses.array.panels.deployed.count + analyses.array.panels.body.count;
                    attribute output : PowerValue =
                        analyses.array.panels.body.cells * analyses.array.cell_area * analyses.cells.efficiency * values.solar_constant;
                    attribute efficiency : Share = values.conversion.direct;
                    attribute degradation : FrequencyValue = analyses.cells.degradation / orbit.life;
                    attribute normals {
                        attribute '1' : String = "+x";
                        attribute '2' {
                            attribute '1' : Real = 1;
                            attribute '2' : Real = 1;
                            attribute '3' : Real = 0;
                        }
                        attribute '3' : String = "+x";
                        attribute '4' {
                            attribute '1' : Real = 1;
                            attribute '2' : Real = -1;
                            attribute '3' : Real = 0;
                        }
                    }
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            #rollUp attribute totalMass : MassValue =
                electronics.totalMass + battery.totalMass + panels.totalMass;
            #rollUp attribute 'height.total' : LengthValue =
                electronics.'height.total' + battery.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                electronics.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue =
                electronics.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue =
                electronics.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue = electronics.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue = electronics.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue = electronics.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                electronics.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                electronics.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue =
                electronics.'cost.total' + panels.'cost.total';
        }
        part cdh {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 76.5 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 15 [mm];
            }
            attribute min_temperature : ThermodynamicTemperatureValue = (-40) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 85 ['°C_abs'];
            part computer {
                doc /* One board with two processors */
                @Source { text = "Tables 4.26 and 4.27"; }
                attribute mass : MassValue = 60 [g];
                attribute height : LengthValue = 15 [mm];
                attribute power : PowerValue = 167 [mW];
                attribute data : BinaryDigitRateValue = analyses.data.mean_rate;
                attribute clock : FrequencyValue = 8 [MHz] { doc /* Section 4.6.1 */ }
                attribute cost : ScalarQuantityValue = 4500 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power;
                #rollUp attribute 'power.detumble.average' : PowerValue = power;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power;
                #rollUp attribute 'power.normal.average' : PowerValue = power;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power;
                #rollUp attribute 'power.safe.average' : PowerValue = power;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power;
                #rollUp attribute 'power.formation.average' : PowerValue = power;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part card[2] {
                doc /* Micro SD card and its spare */
                @Source { text = "Table 4.26"; }
                attribute powered : Real = 1;
                attribute mass : MassValue = 0.5 [g];
                attribute capacity : StorageCapacityValue = 2 [GB];
                attribute memory : StorageCapacityValue = capacity;
                attribute cost : ScalarQuantityValue = 8.2 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part cables {
                attribute mass : MassValue = 100 [g] { doc /* Table 4.26 */ }
                attribute cost : ScalarQuantityValue = 6.72 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            #rollUp attribute totalMass : MassValue =
                computer.totalMass + sum(card.totalMass) + cables.totalMass;
            #rollUp attribute 'height.total' : LengthValue = computer.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                computer.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue =
                computer.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue = computer.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue = computer.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue = computer.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue = computer.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                computer.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                computer.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue =
                computer.'cost.total' + sum(card.'cost.total') + cables.'cost.total';
        }
        part ttc {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 106 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 37 [mm];
            }
            attribute min_temperature : ThermodynamicTemperatureValue = (-20) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 50 ['°C_abs'];
            part transceiver[2] {
                doc /* ISIS TRXUV and its cold spare */
                @Source { text = "Tables 4.20 and 4.21"; }
                attribute powered : Real = 1;
                attribute mass : MassValue = 90 [g];
                attribute height : LengthValue = 15 [mm];
                attribute cost : ScalarQuantityValue = 8500 [EUR] { doc /* Table 9.1 */ }
                part receiver {
                    @Source { text = "Appendix D"; }
                    attribute power : PowerValue = 0.2 [W];
                    attribute duty {
                        attribute detumble : Share = 0;
                        attribute 'default' : Share = 1;
                    }
                    #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.detumble;
                    #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.detumble;
                    #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                    #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                    #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.'default';
                    #rollUp attribute 'power.safe.average' : PowerValue = power * duty.'default';
                    #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.'default';
                    #rollUp attribute 'power.formation.average' : PowerValue = power * duty.'default';
                }
                part transmitter {
                    @Role { name = "transmitter"; }
                    @Source { text = "Appendix D"; }
                    attribute power : PowerValue = 1.5 [W];
                    attribute duty {
                        attribute detumble : Share = 0;
                        attribute normal : Share = 0.78;
                        attribute safe : Share = 0.1;
                        attribute formation : Share = 0.78;
                    }
                    attribute frequency : FrequencyValue = analyses.downlink.frequency;
                    attribute tx_power : PowerValue = analyses.downlink.tx_power;
                    attribute tx_line_loss : ScalarQuantityValue = analyses.downlink.tx_line_loss;
                    attribute tx_gain : ScalarQuantityValue = analyses.downlink.tx_gain;
                    attribute losses {
                        attribute path : ScalarQuantityValue =
                            analyses.downlink.losses.atmosphere + analyses.downlink.losses.rx_pointing
                            + analyses.downlink.losses.tx_pointing;
                        #computed attribute protocol : ScalarQuantityValue = 1.54902 [dB] {
                            @Formula { text = "-db(1 - data_return.protocol_share)"; }
                        }
                    }
                    attribute implementation_loss : ScalarQuantityValue =
                        analyses.downlink.implementation_loss;
                    attribute data_rate : BinaryDigitRateValue = analyses.data_return.effective_rate;
                    attribute required_ebn0 : ScalarQuantityValue = analyses.downlink.required_ebn0;
                    attribute required_margin : ScalarQuantityValue = values.link_reserve;
                    #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.detumble;
                    #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.detumble;
                    #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.normal;
                    #rollUp attribute 'power.normal.average' : PowerValue = power * duty.normal;
                    #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.safe;
                    #rollUp attribute 'power.safe.average' : PowerValue = power * duty.safe;
                    #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                    #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue =
                    powered * (receiver.'power.detumble.estimate'
                    + transmitter.'power.detumble.estimate') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.detumble.average' : PowerValue =
                    powered * (receiver.'power.detumble.average'
                    + transmitter.'power.detumble.average') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.normal.estimate' : PowerValue =
                    powered * (receiver.'power.normal.estimate'
                    + transmitter.'power.normal.estimate') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.normal.average' : PowerValue =
                    powered * (receiver.'power.normal.average'
                    + transmitter.'power.normal.average') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.safe.estimate' : PowerValue =
                    powered * (receiver.'power.safe.estimate'
                    + transmitter.'power.safe.estimate') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.safe.average' : PowerValue =
                    powered * (receiver.'power.safe.average'
                    + transmitter.'power.safe.average') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.formation.estimate' : PowerValue =
                    powered * (receiver.'power.formation.estimate'
                    + transmitter.'power.formation.estimate') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'power.formation.average' : PowerValue =
                    powered * (receiver.'power.formation.average'
                    + transmitter.'power.formation.average') / SequenceFunctions::size(transceiver);
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part antennas {
                doc /* Turnstile of two dipoles */
                @Source { text = "Table 4.20"; }
                attribute mass : MassValue = 90 [g];
                attribute height : LengthValue = 7 [mm];
                attribute cost : ScalarQuantityValue = 4500 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            #rollUp attribute totalMass : MassValue = sum(transceiver.totalMass) + antennas.totalMass;
            #rollUp attribute 'height.total' : LengthValue =
                sum(transceiver.'height.total') + antennas.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                sum(transceiver.'power.detumble.estimate');
            #rollUp attribute 'power.detumble.average' : PowerValue =
                sum(transceiver.'power.detumble.average');
            #rollUp attribute 'power.normal.estimate' : PowerValue =
                sum(transceiver.'power.normal.estimate');
            #rollUp attribute 'power.normal.average' : PowerValue =
                sum(transceiver.'power.normal.average');
            #rollUp attribute 'power.safe.estimate' : PowerValue =
                sum(transceiver.'power.safe.estimate');
            #rollUp attribute 'power.safe.average' : PowerValue =
                sum(transceiver.'power.safe.average');
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                sum(transceiver.'power.formation.estimate');
            #rollUp attribute 'power.formation.average' : PowerValue =
                sum(transceiver.'power.formation.average');
            #rollUp attribute 'cost.total' : ScalarQuantityValue =
                sum(transceiver.'cost.total') + antennas.'cost.total';
        }
        part aocs {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 235 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 42 [mm];
            }
            attribute min_temperature : ThermodynamicTemperatureValue = (-40) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 80 ['°C_abs'];
            part sun_sensor[6] {
                doc /* One on each face */
                attribute mass : MassValue = 5 [g] { doc /* Table 4.9 */ }
                attribute power : PowerValue = 25 [mW] { doc /* Appendix D, 0.15 W for the six */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power;
                #rollUp attribute 'power.detumble.average' : PowerValue = power;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power;
                #rollUp attribute 'power.normal.average' : PowerValue = power;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power;
                #rollUp attribute 'power.safe.average' : PowerValue = power;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power;
                #rollUp attribute 'power.formation.average' : PowerValue = power;
            }
            part magnetometer {
                doc /* Honeywell HMC5843 */
                @Source { text = "Table 4.10"; }
                attribute mass : MassValue = 50 [mg];
                attribute power : PowerValue = 1 [mW];
                attribute cost : ScalarQuantityValue = 11000 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power;
                #rollUp attribute 'power.detumble.average' : PowerValue = power;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power;
                #rollUp attribute 'power.normal.average' : PowerValue = power;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power;
                #rollUp attribute 'power.safe.average' : PowerValue = power;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power;
                #rollUp attribute 'power.formation.average' : PowerValue = power;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part gyro {
                doc /* Analog Devices ADXRS646 */
                @Source { text = "Table 4.11"; }
                attribute mass : MassValue = 0.5 [g];
                attribute power : PowerValue = 0 [mW] { doc /* Left out of Appendix D */ }
                attribute duty {
                    attribute safe : Share = 0;
                    attribute 'default' : Share = 1;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.'default';
            }
            part gps {
                doc /* SSTL SGR-05U with its antenna */
                @Source { text = "Tables 4.12 and 4.13"; }
                attribute mass : MassValue = 52 [g];
                attribute power : PowerValue = 1 [W];
                attribute duty {
                    attribute safe : Share = 0;
                    attribute 'default' : Share = 1;
                }
                attribute position_error : LengthValue = 20 [m] { doc /* Section 4.3.5, worst case */ }
                attribute time_error { doc /* Not in the report */ }
                attribute cost : ScalarQuantityValue = 12000 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part torquers {
                doc /* ISIS board with three coils */
                @Source { text = "Table 4.15 and Appendix D"; }
                attribute mass : MassValue = 195 [g];
                attribute height : LengthValue = 15 [mm];
                attribute power : PowerValue = 0.2 [W];
                attribute duty {
                    attribute detumble : Share = 1;
                    attribute normal : Share = 0.2;
                    attribute safe : Share = 0;
                    attribute formation : Share = 0.1;
                }
                attribute dipole : MagneticMomentValue = 0.2 [A*m^2] { doc /* Section 4.3.7 */ }
                attribute cost : ScalarQuantityValue = 3600 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part wheels {
                doc /* The three wheels of Delfi-n3Xt */
                @Source { text = "Table 4.16 and Appendix D"; }
                attribute mass : MassValue = 82 [g];
                attribute height : LengthValue = 27 [mm];
                attribute power : PowerValue = 710 [mW];
                attribute duty {
                    attribute detumble : Share = 1;
                    attribute normal : Share = 0.75;
                    attribute safe : Share = 0;
                    attribute formation : Share = 0.75;
                }
                attribute torque : TorqueValue = 5.5e-6 [N*m];
                attribute momentum : AngularMomentumValue = 0.00156 [N*m*s];
                attribute cost : ScalarQuantityValue = 11430.86 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.safe;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part unlisted {
                doc /* What the subsystem's 438 g holds beyond the parts above */
                attribute mass : MassValue = 78.45 [g] { doc /* Table 4.17, less the parts above */ }
                #rollUp attribute totalMass : MassValue = mass;
            }
            #rollUp attribute totalMass : MassValue =
                sum(sun_sensor.totalMass) + magnetometer.totalMass + gyro.totalMass
                + gps.totalMass + torquers.totalMass + wheels.totalMass + unlisted.totalMass;
            #rollUp attribute 'height.total' : LengthValue =
                torquers.'height.total' + wheels.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                sum(sun_sensor.'power.detumble.estimate')
                + magnetometer.'power.detumble.estimate' + gyro.'power.detumble.estimate'
                + gps.'power.detumble.estimate' + torquers.'power.detumble.estimate'
                + wheels.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue =
                sum(sun_sensor.'power.detumble.average') + magnetometer.'power.detumble.average'
                + gyro.'power.detumble.average' + gps.'power.detumble.average'
                + torquers.'power.detumble.average' + wheels.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue =
                sum(sun_sensor.'power.normal.estimate') + magnetometer.'power.normal.estimate'
                + gyro.'power.normal.estimate' + gps.'power.normal.estimate'
                + torquers.'power.normal.estimate' + wheels.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue =
                sum(sun_sensor.'power.normal.average') + magnetometer.'power.normal.average'
                + gyro.'power.normal.average' + gps.'power.normal.average'
                + torquers.'power.normal.average' + wheels.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue =
                sum(sun_sensor.'power.safe.estimate') + magnetometer.'power.safe.estimate'
                + gyro.'power.safe.estimate' + gps.'power.safe.estimate'
                + torquers.'power.safe.estimate' + wheels.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue =
                sum(sun_sensor.'power.safe.average') + magnetometer.'power.safe.average'
                + gyro.'power.safe.average' + gps.'power.safe.average'
                + torquers.'power.safe.average' + wheels.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                sum(sun_sensor.'power.formation.estimate')
                + magnetometer.'power.formation.estimate' + gyro.'power.formation.estimate'
                + gps.'power.formation.estimate' + torquers.'power.formation.estimate'
                + wheels.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                sum(sun_sensor.'power.formation.average')
                + magnetometer.'power.formation.average' + gyro.'power.formation.average'
                + gps.'power.formation.average' + torquers.'power.formation.average'
                + wheels.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue =
                magnetometer.'cost.total' + gps.'cost.total' + torquers.'cost.total'
                + wheels.'cost.total';
        }
        part propulsion {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 157 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 58 [mm];
            }
            attribute min_temperature : ThermodynamicTemperatureValue = (-20) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 40 ['°C_abs'];
            attribute mass : MassValue = 0.1 [g] {
                doc /* Table 4.19 rounds the sum of the parts up to 418 g */
            }
            attribute height : LengthValue = 58 [mm] { doc /* Table 4.19 */ }
            attribute cost : ScalarQuantityValue = 81000 [EUR] { doc /* Table 9.1 */ }
            part generator[18] {
                doc /* Cool-gas generator of 16.3 g */
                attribute energy { doc /* Not in the report */ }
                part body {
                    attribute mass : MassValue = 12.09 [g] { doc /* Section 4.4.3, 16.3 g less the gas */ }
                    #rollUp attribute totalMass : MassValue = mass;
                }
                #Satbudget::propellant part nitrogen {
                    attribute mass : MassValue = 4.21 [g] { doc /* Section 4.4.3 */ }
                    #rollUp attribute totalMass : MassValue = mass;
                }
                #rollUp attribute totalMass : MassValue = body.totalMass + nitrogen.totalMass;
            }
            part thrusters {
                doc /* Sixteen MEMS nozzles, run cold; the power is that of an ignition */
                @Source { text = "Section 4.4.4 and Table D.4"; }
                attribute mass : MassValue = 2.6 [g];
                attribute power : PowerValue = 13.2 [W];
                attribute duty {
                    attribute formation : Share = 0.002;
                    attribute 'default' : Share = 0;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
            }
            part tank {
                doc /* Flat aluminium box */
                attribute mass : MassValue = 21.9 [g] { doc /* Section 4.4.4 */ }
                #rollUp attribute totalMass : MassValue = mass;
            }
            part feed {
                doc /* Valves, pipes, wiring and board */
                @Source { text = "Section 4.4.4 and Table D.4"; }
                attribute mass : MassValue = 100 [g];
                attribute power : PowerValue = 45 [mW];
                attribute duty {
                    attribute formation : Share = 0.998;
                    attribute 'default' : Share = 0;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
            }
            #rollUp attribute totalMass : MassValue =
                mass + sum(generator.totalMass) + thrusters.totalMass + tank.totalMass
                + feed.totalMass;
            #rollUp attribute 'height.total' : LengthValue = height;
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                thrusters.'power.detumble.estimate' + feed.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue =
                thrusters.'power.detumble.average' + feed.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue =
                thrusters.'power.normal.estimate' + feed.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue =
                thrusters.'power.normal.average' + feed.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue =
                thrusters.'power.safe.estimate' + feed.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue =
                thrusters.'power.safe.average' + feed.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                thrusters.'power.formation.estimate' + feed.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                thrusters.'power.formation.average' + feed.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
        }
        part structure {
            @Source { text = "Tables 4.29 and 6.2"; }
            attribute position {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 170 [mm];
            }
            attribute size {
                attribute '1' : LengthValue = 100 [mm];
                attribute '2' : LengthValue = 100 [mm];
                attribute '3' : LengthValue = 340 [mm];
            }
            attribute shape : String = "tube";
            attribute proven_thrust { doc /* Not in the report */ }
            attribute min_temperature : ThermodynamicTemperatureValue = (-40) ['°C_abs'];
            attribute max_temperature : ThermodynamicTemperatureValue = 80 ['°C_abs'];
            part 'frame' {
                doc /* Aluminium shell and four rods */
                @Source { text = "Table 2.5b"; }
                attribute mass : MassValue = 630 [g];
                attribute height : LengthValue = 16 [mm];
                attribute cost : ScalarQuantityValue = 1715.07 [EUR] { doc /* Table 9.1 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part spacing {
                doc /* The gaps between the boards */
                @Source { text = "Table 2.5b"; }
                attribute mass : MassValue = 0 [g];
                attribute height : LengthValue = 20 [mm];
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
            }
            part sensors {
                doc /* Housekeeping sensors of the system bus */
                @Source { text = "Appendix D"; }
                attribute mass : MassValue = 0 [g] { doc /* Not in Table 2.5b */ }
                attribute power : PowerValue = 0.25 [W];
                attribute duty {
                    attribute detumble : Share = 0;
                    attribute 'default' : Share = 1;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.detumble;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.'default';
            }
            #rollUp attribute totalMass : MassValue =
                'frame'.totalMass + spacing.totalMass + sensors.totalMass;
            #rollUp attribute 'height.total' : LengthValue =
                'frame'.'height.total' + spacing.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                sensors.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue = sensors.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue = sensors.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue = sensors.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue = sensors.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue = sensors.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                sensors.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                sensors.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue = 'frame'.'cost.total';
        }
        part payload {
            part qb50 {
                doc /* FIPEX oxygen sensor and thermocouples, supplied free */
                @Source { text = "Tables 2.5, 4.29 and 6.2, Appendix D"; }
                attribute mass : MassValue = 600 [g];
                attribute position {
                    attribute '1' : LengthValue = 0 [mm];
                    attribute '2' : LengthValue = 0 [mm];
                    attribute '3' : LengthValue = 25 [mm];
                }
                attribute size {
                    attribute '1' : LengthValue = 100 [mm];
                    attribute '2' : LengthValue = 100 [mm];
                    attribute '3' : LengthValue = 50 [mm];
                }
                attribute min_temperature : ThermodynamicTemperatureValue = (-20) ['°C_abs'];
                attribute max_temperature : ThermodynamicTemperatureValue = 40 ['°C_abs'];
                attribute height : LengthValue = 30 [mm];
                attribute power : PowerValue = 0.53 [W];
                attribute duty {
                    attribute normal : Share = 0.2;
                    attribute formation : Share = 0.2;
                    attribute 'default' : Share = 0;
                }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.detumble.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.normal.estimate' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.normal.average' : PowerValue = power * duty.normal;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.safe.average' : PowerValue = power * duty.'default';
                #rollUp attribute 'power.formation.estimate' : PowerValue = power * duty.formation;
                #rollUp attribute 'power.formation.average' : PowerValue = power * duty.formation;
            }
            part capsule {
                doc /* Re-entry capsule in its bay */
                @Source { text = "Tables 2.5 and 6.2"; }
                attribute mass : MassValue = 150 [g];
                attribute position {
                    attribute '1' : LengthValue = 0 [mm];
                    attribute '2' : LengthValue = 0 [mm];
                    attribute '3' : LengthValue = 294 [mm];
                }
                attribute size {
                    attribute '1' : LengthValue = 100 [mm];
                    attribute '2' : LengthValue = 100 [mm];
                    attribute '3' : LengthValue = 72 [mm];
                }
                attribute height : LengthValue = 75 [mm];
                attribute power : PowerValue = 0 [W];
                attribute diameter : LengthValue = 96 [mm] { doc /* Section 5.6 */ }
                attribute battery_energy { doc /* Not in the report */ }
                attribute cost : ScalarQuantityValue = 300000 [EUR] { doc /* Section 9.3 */ }
                #rollUp attribute totalMass : MassValue = mass;
                #rollUp attribute 'height.total' : LengthValue = height;
                #rollUp attribute 'power.detumble.estimate' : PowerValue = power;
                #rollUp attribute 'power.detumble.average' : PowerValue = power;
                #rollUp attribute 'power.normal.estimate' : PowerValue = power;
                #rollUp attribute 'power.normal.average' : PowerValue = power;
                #rollUp attribute 'power.safe.estimate' : PowerValue = power;
                #rollUp attribute 'power.safe.average' : PowerValue = power;
                #rollUp attribute 'power.formation.estimate' : PowerValue = power;
                #rollUp attribute 'power.formation.average' : PowerValue = power;
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            #rollUp attribute totalMass : MassValue = qb50.totalMass + capsule.totalMass;
            #rollUp attribute 'height.total' : LengthValue =
                qb50.'height.total' + capsule.'height.total';
            #rollUp attribute 'power.detumble.estimate' : PowerValue =
                qb50.'power.detumble.estimate' + capsule.'power.detumble.estimate';
            #rollUp attribute 'power.detumble.average' : PowerValue =
                qb50.'power.detumble.average' + capsule.'power.detumble.average';
            #rollUp attribute 'power.normal.estimate' : PowerValue =
                qb50.'power.normal.estimate' + capsule.'power.normal.estimate';
            #rollUp attribute 'power.normal.average' : PowerValue =
                qb50.'power.normal.average' + capsule.'power.normal.average';
            #rollUp attribute 'power.safe.estimate' : PowerValue =
                qb50.'power.safe.estimate' + capsule.'power.safe.estimate';
            #rollUp attribute 'power.safe.average' : PowerValue =
                qb50.'power.safe.average' + capsule.'power.safe.average';
            #rollUp attribute 'power.formation.estimate' : PowerValue =
                qb50.'power.formation.estimate' + capsule.'power.formation.estimate';
            #rollUp attribute 'power.formation.average' : PowerValue =
                qb50.'power.formation.average' + capsule.'power.formation.average';
            #rollUp attribute 'cost.total' : ScalarQuantityValue = capsule.'cost.total';
        }
        part programme {
            part test_model {
                doc /* A second set of all subsystems */
                attribute cost : ScalarQuantityValue = values.materials { doc /* Section 9.3 */ }
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part staff {
                part manager {
                    attribute cost : ScalarQuantityValue = 3328 [h] * values.hourly_rate { doc /* Table 9.2 */ }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                }
                part engineers {
                    attribute cost : ScalarQuantityValue = 3640 [h] * values.hourly_rate { doc /* Table 9.2 */ }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                }
                #rollUp attribute 'cost.total' : ScalarQuantityValue =
                    manager.'cost.total' + engineers.'cost.total';
            }
            part production {
                part supervision {
                    attribute cost : ScalarQuantityValue = 32 [h] * values.hourly_rate { doc /* Table 9.3 */ }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                }
                part software {
                    attribute cost : ScalarQuantityValue = 48101.27 [EUR] { doc /* Table 9.3 */ }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                }
                #rollUp attribute 'cost.total' : ScalarQuantityValue =
                    supervision.'cost.total' + software.'cost.total';
            }
            part operations {
                part mission_control {
                    attribute cost : ScalarQuantityValue = 550.4 [h] * values.hourly_rate {
                        doc /* Table 9.4 */
                    }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                }
                part recovery {
                    doc /* A month's expedition to fetch the capsule */
                    part flights[9] {
                        attribute cost : ScalarQuantityValue = 2237.26 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part hotels[9] {
                        attribute cost : ScalarQuantityValue = 4034.35 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part food[9] {
                        attribute cost : ScalarQuantityValue = 900 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part cars[2] {
                        attribute cost : ScalarQuantityValue = 973 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part boat {
                        attribute cost : ScalarQuantityValue = 5207.5 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part tracking {
                        attribute cost : ScalarQuantityValue = 5000 [EUR] { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    part wages {
                        attribute cost : ScalarQuantityValue = 3240 [h] * values.hourly_rate { doc /* Table 9.4 */ }
                        #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
                    }
                    #rollUp attribute 'cost.total' : ScalarQuantityValue =
                        sum(flights.'cost.total') + sum(hotels.'cost.total') + sum(food.'cost.total')
                        + sum(cars.'cost.total') + boat.'cost.total' + tracking.'cost.total'
                        + wages.'cost.total';
                }
                #rollUp attribute 'cost.total' : ScalarQuantityValue =
                    mission_control.'cost.total' + recovery.'cost.total';
            }
            #rollUp attribute 'cost.total' : ScalarQuantityValue =
                test_model.'cost.total' + staff.'cost.total' + production.'cost.total'
                + operations.'cost.total';
        }
        #rollUp attribute totalMass : MassValue =
            eps.totalMass + cdh.totalMass + ttc.totalMass + aocs.totalMass
            + propulsion.totalMass + structure.totalMass + payload.totalMass;
        #rollUp attribute 'height.total' : LengthValue =
            eps.'height.total' + cdh.'height.total' + ttc.'height.total'
            + aocs.'height.total' + propulsion.'height.total' + structure.'height.total'
            + payload.'height.total';
        #rollUp attribute 'power.detumble.estimate' : PowerValue =
            eps.'power.detumble.estimate' + cdh.'power.detumble.estimate'
            + ttc.'power.detumble.estimate' + aocs.'power.detumble.estimate'
            + propulsion.'power.detumble.estimate' + structure.'power.detumble.estimate'
            + payload.'power.detumble.estimate';
        #rollUp attribute 'power.detumble.average' : PowerValue =
            (eps.'power.detumble.average' + cdh.'power.detumble.average'
            + ttc.'power.detumble.average' + aocs.'power.detumble.average'
            + propulsion.'power.detumble.average' + structure.'power.detumble.average'
            + payload.'power.detumble.average') * (1 + margins.system.power);
        #rollUp attribute 'power.normal.estimate' : PowerValue =
            eps.'power.normal.estimate' + cdh.'power.normal.estimate'
            + ttc.'power.normal.estimate' + aocs.'power.normal.estimate'
            + propulsion.'power.normal.estimate' + structure.'power.normal.estimate'
            + payload.'power.normal.estimate';
        #rollUp attribute 'power.normal.average' : PowerValue =
            (eps.'power.normal.average' + cdh.'power.normal.average'
            + ttc.'power.normal.average' + aocs.'power.normal.average'
            + propulsion.'power.normal.average' + structure.'power.normal.average'
            + payload.'power.normal.average') * (1 + margins.system.power);
        #rollUp attribute 'power.safe.estimate' : PowerValue =
            eps.'power.safe.estimate' + cdh.'power.safe.estimate'
            + ttc.'power.safe.estimate' + aocs.'power.safe.estimate'
            + propulsion.'power.safe.estimate' + structure.'power.safe.estimate'
            + payload.'power.safe.estimate';
        #rollUp attribute 'power.safe.average' : PowerValue =
            (eps.'power.safe.average' + cdh.'power.safe.average' + ttc.'power.safe.average'
            + aocs.'power.safe.average' + propulsion.'power.safe.average'
            + structure.'power.safe.average' + payload.'power.safe.average') * (1
            + margins.system.power);
        #rollUp attribute 'power.formation.estimate' : PowerValue =
            eps.'power.formation.estimate' + cdh.'power.formation.estimate'
            + ttc.'power.formation.estimate' + aocs.'power.formation.estimate'
            + propulsion.'power.formation.estimate' + structure.'power.formation.estimate'
            + payload.'power.formation.estimate';
        #rollUp attribute 'power.formation.average' : PowerValue =
            (eps.'power.formation.average' + cdh.'power.formation.average'
            + ttc.'power.formation.average' + aocs.'power.formation.average'
            + propulsion.'power.formation.average' + structure.'power.formation.average'
            + payload.'power.formation.average') * (1 + margins.system.power);
        #rollUp attribute 'cost.total' : ScalarQuantityValue =
            (eps.'cost.total' + cdh.'cost.total' + ttc.'cost.total' + aocs.'cost.total'
            + propulsion.'cost.total' + structure.'cost.total' + payload.'cost.total'
            + programme.'cost.total') * (1 + margins.system.cost);
    }

    #section attribute orbit {
        attribute altitude : LengthValue = values.altitude { doc /* Section 3.1.2 */ }
        attribute inclination : AngularMeasureValue = values.inclination { doc /* Section 3.1.2 */ }
        attribute raan : AngularMeasureValue = 40 [deg] { doc /* Section 3.1.2 */ }
        attribute true_anomaly : AngularMeasureValue = 75 [deg] { doc /* Section 3.1.2 */ }
        attribute launch : String = "2015-04-01" {
            doc /* Assumption: the first day of the month in DELTA-C-4.2 */
        }
        attribute life : DurationValue = 100 [day] { doc /* Table 2.1 */ }
        #computed attribute period : DurationValue = 90.9266 [SI::min];
    }

    #section attribute stations {
        attribute delft {
            @Source { text = "Assumption: the town's position"; }
            attribute latitude : AngularMeasureValue = 52 [deg];
            attribute longitude : AngularMeasureValue = 4.4 [deg];
            attribute elevation : AngularMeasureValue = values.ground.mask;
            attribute rx_gain : ScalarQuantityValue = analyses.downlink.rx_gain;
            attribute system_temperature : ThermodynamicTemperatureValue =
                analyses.downlink.system_temperature;
        }
    }

    #section attribute operations {
        attribute '1' {
            @Source {
                text = "Assumption: the report gives no trigger, so this one comes only past its 40 % discharge";
            }
            attribute mode : String = "safe";
            attribute 'when' : String = "charge < 50 %";
            attribute 'until' : String = "charge > 90 %";
        }
        attribute '2' {
            @Source { text = "Table 2.1"; }
            attribute mode : String = "detumble";
            attribute 'when' : String = "time < 25 h";
            attribute attitude : String = "tumbling";
        }
        attribute '3' {
            @Source { text = "Table 2.1"; }
            attribute mode : String = "formation";
            attribute 'when' : String = "time >= 8 day and time < 8 day + formation.keeping_time";
        }
        attribute '4' {
            @Source { text = "Sections 4.2.1 and 4.2.3"; }
            attribute mode : String = "normal";
            attribute attitude : String = "-z: velocity, +x: sun";
        }
    }

    #section attribute flight {
        #computed attribute generation : PowerValue = 9.17 [W];
        #computed attribute load : PowerValue = 4.402 [W];
        #computed attribute battery_loss : PowerValue = 1.055 [W];
        #computed attribute depth_of_discharge : Share = 0.222;
        #computed attribute blackout : DurationValue = 0 [h];
        #computed attribute data_lost : StorageCapacityValue = 0 [Gbit];
    }

    attribute margins {
        attribute system {
            attribute power : Share = 0.2 { doc /* Section 4.2.1 */ }
            attribute cost : Share = 0.1 { doc /* Section 9.3 */ }
        }
    }

    attribute values {
        attribute altitude : LengthValue = 320 [km] { doc /* Section 3.2 */ }
        attribute inclination : AngularMeasureValue = 98 [deg] { doc /* Table 3.2 */ }
        attribute mass_limit : MassValue = 3600 [g] { doc /* Table 2.5b */ }
        attribute stack_limit : LengthValue = 340.5 [mm] { doc /* Table 2.5b */ }
        attribute cost_limit : ScalarQuantityValue = 2 [MEUR] { doc /* Section 10.1.1 */ }
        attribute density_factor : Real = 1 {
            doc /* Assumption: the density is good to a factor of two */
        }
        attribute air_density : MassDensityValue = density_factor * analyses.thermosphere.density;
        attribute formation_end : DurationValue =
            decay.tumble_time + formation.acquisition_time + formation.keeping_time;
        attribute 'allocation' {
            @Source { text = "Section 10.1.1"; }
            attribute aocs : PowerValue = 2.1 [W];
            attribute eps : PowerValue = 0.063 [W];
            attribute propulsion : PowerValue = 0.255 [W];
            attribute structure : PowerValue = 0.25 [W];
            attribute ttc : PowerValue = 1.7 [W];
            attribute cdh : PowerValue = 0.167 [W];
            attribute qb50 : PowerValue = 0.53 [W];
            attribute capsule : PowerValue = 0 [W];
        }
        attribute sun_sensor_power { doc /* The report has two figures */ }
        attribute switch_on {
            @Source { text = "Table 2.1"; }
            attribute eps : DurationValue = 1 [h];
            attribute cdh : DurationValue = 1 [h];
            attribute aocs : DurationValue = 1 [h];
            attribute ttc : DurationValue = 27 [h];
            attribute qb50 : DurationValue = 36 [h];
        }
        attribute chemical_energy =
            spacecraft.eps.battery.capacity + spacecraft.payload.capsule.battery_energy
            + SequenceFunctions::size(spacecraft.propulsion.generator) * spacecraft.propulsion.generator#(1).energy;
        attribute conversion {
            @Source { text = "Table 4.4"; }
            attribute direct : Share = 0.69;
            attribute through_battery : Share = 0.47;
            attribute cells_to_bus : Share = 0.9;
        }
        attribute discharge_efficiency : Real = conversion.cells_to_bus * conversion.direct;
        attribute battery_share : Share = 0.55 { doc /* Table 4.4 */ }
        attribute max_discharge : Share = 0.4 { doc /* Table 4.4 */ }
        attribute solar_constant : DensityOfHeatFlowRateValue = 1362 [W/m^2] { doc /* Table 4.6 */ }
        attribute rated_load : PowerValue = 4.5 [W] { doc /* Table 4.4 */ }
        attribute peak_rating { doc /* Not in the report */ }
        attribute design_load : PowerValue =
            max(rated_load, max(spacecraft.'power.detumble.average', max(spacecraft.'power.formation.average', max(spacecraft.'power.normal.average', spacecraft.'power.safe.average'))));
        attribute array_area : AreaValue = 636.2 [cm^2] { doc /* Table 4.4 */ }
        attribute array_peak : PowerValue = array_area * analyses.cells.bol_density;
        attribute power_supply : PowerValue = analyses.generation.sustainable_load;
        attribute data_period : DurationValue = 90 [SI::min] {
            doc /* Table E.1, a nominal orbit */
        }
        attribute housekeeping_interval : DurationValue = 60 [s] { doc /* Table E.1 */ }
        attribute housekeeping_duty : Real = 1 [s] / housekeeping_interval;
        attribute science_received : BinaryDigitRateValue =
            QuantityCalculations::min(analyses.data.volume.qb50, analyses.data_return.capacity) / data_period;
        attribute link_reserve : ScalarQuantityValue = 3 [dB] { doc /* Section 4.5.3 */ }
        attribute bandwidth_limit : FrequencyValue = 1000 [Hz] { doc /* Section 4.5.2 */ }
        attribute ground {
            @Source { text = "Not in the report"; }
            attribute stations : Real = 100 { doc /* Section 4.5.1, the GENSO network as forecast */ }
            attribute mask : AngularMeasureValue = 20 [deg] { doc /* Tables C.1 and C.2 */ }
            attribute contact {
                doc /* Section 10.1.1, DELTA-COM-6B: the network's size is not known yet */
            }
            attribute forwarded;
            attribute gain;
        }
        attribute station_margin =
            analyses.downlink.margin - analyses.downlink.rx_gain + ground.gain;
        attribute tumble_rate : AngularVelocityValue = 10 [deg/s] { doc /* Section 4.3.3 */ }
        attribute attitude_knowledge {
            @Source { text = "Sections 4.3.4 and 4.3.11"; }
            attribute sun : AngularMeasureValue = 0.5 [deg];
            attribute eclipse : AngularMeasureValue = 5 [deg];
        }
        attribute pressure_arm : LengthValue = 20 [mm] { doc /* Table 4.6 */ }
        attribute inertia {
            attribute axial : MomentOfInertiaValue = 0.0048 [kg*m^2] { doc /* Tables 4.6 and 4.7 */ }
            attribute transverse : MomentOfInertiaValue = 0.0136 [kg*m^2] { doc /* Table 4.6 */ }
            attribute tumbling : MomentOfInertiaValue = 0.0228 [kg*m^2] { doc /* Table 4.7 */ }
        }
        attribute detumble_time : DurationValue = 3 * analyses.detumbling.duration;
        attribute gas {
            @Source { text = "Table 4.18, nitrogen"; }
            attribute molar_mass : ScalarQuantityValue = 28 [g/mol];
            attribute gamma : Real = 1.404;
            attribute temperature : ThermodynamicTemperatureValue = 20 ['°C_abs'];
        }
        attribute isp : DurationValue = 73 [s] { doc /* Section 4.4.3 */ }
        attribute firing_limit : DurationValue = 15 [s] { doc /* Section 4.4.3 */ }
        attribute thrust_max : ForceValue =
            analyses.nozzle.thrust * analyses.refill.peak_pressure / analyses.nozzle.chamber_pressure;
        attribute thrust_min : ForceValue =
            analyses.nozzle.thrust * analyses.refill.refill_pressure / analyses.nozzle.chamber_pressure;
        attribute unsettled {
            @Source { text = "The report has two figures"; }
            attribute throat_area;
            attribute largest_shot;
        }
        attribute longest_firing =
            analyses.firing.burn_time * analyses.nozzle.throat_area / unsettled.throat_area * unsettled.largest_shot / analyses.largest_shot.delta_v;
        attribute delta_v_share : SpeedValue = analyses.delta_v.total / 2;
        attribute delta_v_available : SpeedValue = analyses.capacity.delta_v;
        attribute launch_load : AccelerationValue = 8.3 [g0] { doc /* Section 6.1 */ }
        attribute bay_width : LengthValue = 98 [mm] { doc /* Section 5.6 */ }
        attribute qb50_room : VolumeValue =
            (spacecraft.payload.qb50.height
            + stack_limit - spacecraft.'height.total') * bay_width ^ 2;
        attribute board_gap : LengthValue = 2 [mm] { doc /* Section 6.1 */ }
        attribute beacon {
            attribute max_temperature : ThermodynamicTemperatureValue = 45 ['°C_abs'] {
                doc /* Table 5.8, while it operates */
            }
            attribute survival_temperature { doc /* Not in the report */ }
            attribute temperature : ThermodynamicTemperatureValue = 70 ['°C_abs'] {
                doc /* Section 5.2.3, inside the capsule during re-entry */
            }
        }
        attribute skin {
            @Source { text = "Table 4.28"; }
            attribute area : AreaValue = 0.156 [m^2];
            attribute projected_area : AreaValue = 0.0424 [m^2];
            attribute absorptivity : Real = 0.88;
            attribute emissivity : Real = 0.8;
        }
        attribute heating {
            @Source { text = "Table 4.28"; }
            attribute solar_flux : DensityOfHeatFlowRateValue = 1371 [W/m^2];
            attribute albedo : Real = 0.33;
            attribute albedo_visibility : Real = 0.15;
        }
        attribute albedo_flux : DensityOfHeatFlowRateValue =
            heating.albedo * heating.albedo_visibility * heating.solar_flux;
        attribute specific_heat : SpecificHeatCapacityValue = 900 [J/(kg*K)] {
            doc /* Assumption: that of aluminium */
        }
        attribute eclipse_cooling : ThermodynamicTemperatureValue =
            (analyses.cold_orbit.solar_heat
            + analyses.cold_orbit.albedo_heat) * (1 - analyses.eclipse.fraction) * analyses.eclipse.duration / (spacecraft.totalMass * specific_heat);
        attribute temperature {
            attribute hottest : ThermodynamicTemperatureValue = analyses.thermal.hot;
            #computed attribute coldest : ThermodynamicTemperatureValue = (-10.3428) ['°C_abs'] {
                @Formula { text = "cold_orbit.mean - eclipse_cooling / 2"; }
            }
        }
        attribute decay {
            @Source { text = "Table 3.1"; }
            attribute earth_radius : LengthValue = 6371 [km] {
                doc /* Section 3.2: 6691 km from the centre, less 320 km */
            }
            attribute f107 : ScalarQuantityValue = 102 [sfu] {
                doc /* Assumption: a mean for April to June 2004, the months that Section 3.1.1 uses */
            }
            attribute ap : Real = 10 { doc /* Assumption: a mean for the same months */ }
            attribute local_time : DurationValue = 14 [h] {
                doc /* Assumption: the node of Section 3.1.2, at 40 deg on 1 April, follows the Sun */
            }
            attribute end_altitude : LengthValue = 90 [km] { doc /* Section 10.2 */ }
            attribute tumble_time : DurationValue = 1 [day] { doc /* Section 3.3.4 */ }
            attribute tumbling {
                attribute area : AreaValue = 0.035 [m^2] { doc /* Section 3.3.4 */ }
                attribute drag_coefficient : Real = 4.8 { doc /* Section 3.3.4 */ }
            }
            attribute nose_on {
                attribute area : AreaValue = 0.01 [m^2];
                attribute drag_coefficient : Real = 2.5;
            }
            attribute broadside {
                attribute area : AreaValue = 0.034 [m^2];
                attribute drag_coefficient : Real = 4.5;
            }
            attribute front_area : AreaValue = 0.01 [m^2] { doc /* Equation 3.20 */ }
            attribute side_area : AreaValue = 0.03405 [m^2] { doc /* Equation 3.20 */ }
        }
        attribute formation {
            attribute separation : LengthValue = 1000 [km] { doc /* Section 2.2 */ }
            attribute acquisition_time : DurationValue = 8 [day] { doc /* Section 10.2 */ }
            attribute keeping_time : DurationValue = 7 [day] { doc /* Section 2.2 */ }
            attribute tumble_difference : Share = 0.25 { doc /* Section 3.3.4 */ }
            attribute table_altitude : LengthValue = 297 [km] { doc /* Table 3.2 */ }
            attribute eccentricity : Real = 0.0001 { doc /* Table 3.2 */ }
            attribute lowest_altitude : LengthValue = 100 [km] {
                doc /* Assumption: stands in for the altitude of a satellite that is already down */
            }
            #computed attribute keeping_altitude : LengthValue = 308 [km] {
                @Formula {
                    text = "max(mean(lifetime.altitude_after.pitched, lifetime.altitude_after.formation), formation.lowest_altitude)";
                }
            }
            attribute initialisation_time : DurationValue =
                decay.tumble_time + analyses.formation_acquisition.time_needed;
            attribute along_track_delta_v : SpeedValue =
                analyses.formation_each_orbit.delta_v * keeping_time / analyses.formation_each_orbit.period;
        }
        attribute capsule_design {
            @Source { text = "Table 5.2"; }
            attribute release_altitude : LengthValue = 90 [km];
            attribute latitude : AngularMeasureValue = 36.7 [deg];
            attribute heading : AngularMeasureValue = 0 [deg];
            attribute drag_coefficient : Real = 1;
            attribute sizing_mass : MassValue = 150 [g] { doc /* Table 5.4 */ }
            attribute canopy_drag_coefficient : Real = 0.9 { doc /* Section 5.3.1 */ }
            attribute ablator {
                attribute density : MassDensityValue = 0.25 [g/cm^3] { doc /* Sections 5.2.1 to 5.2.3 */ }
                attribute heat_of_ablation : SpecificEnergyValue = 200000 [J/g] {
                    doc /* Sections 5.2.1 to 5.2.3 */
                }
                attribute reserve : Share = 3.5 { doc /* Sections 5.2.1 to 5.2.3 */ }
                attribute insulation_ratio : Real = 1 / 3 { doc /* Sections 5.2.1 to 5.2.3 */ }
            }
            attribute shield_thickness : LengthValue = 12 [mm] { doc /* Section 5.2.3 */ }
        }
        attribute hourly_rate : ScalarQuantityValue = 60 [EUR/h] { doc /* Section 9.3 */ }
        attribute materials : ScalarQuantityValue =
            spacecraft.eps.'cost.total' + spacecraft.cdh.'cost.total'
            + spacecraft.ttc.'cost.total' + spacecraft.aocs.'cost.total'
            + spacecraft.propulsion.'cost.total' + spacecraft.structure.'cost.total';
    }

    attribute analyses {
        attribute eclipse {
            @Model { name = "orbit.eclipse"; }
            attribute beta : AngularMeasureValue = 0 [deg] {
                doc /* Section 4.2.5, the longest eclipse */
            }
            #computed attribute fraction : Share = 0.401211;
            #computed attribute duration : DurationValue = 36.4808 [SI::min];
        }
        attribute magnetic_field {
            @Model { name = "environment.magnetic_field"; }
            attribute moment : ScalarQuantityValue = 7.96e15 [T*m^3] { doc /* Table 4.6 */ }
            #computed attribute strongest : MagneticFluxDensityValue = 52.9762 [uT];
            #computed attribute mean : MagneticFluxDensityValue = 40.4778 [uT];
        }
        attribute thermosphere {
            @Model { name = "environment.density"; }
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01" { doc /* Section 3.1 */ }
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute density : MassDensityValue = 1.07755e-11 [kg/m^3];
        }
        attribute cells {
            @Model { name = "eps.cells"; }
            attribute solar_flux : DensityOfHeatFlowRateValue = values.solar_constant;
            attribute packing : Share = 1 {
                doc /* Equation 4.1, whose area is that of the cells alone */
            }
            attribute efficiency : Share = 0.3 { doc /* Table 4.3 */ }
            attribute incidence : AngularMeasureValue = 0.5 [deg] { doc /* Table 4.4 */ }
            attribute degradation : Share = 0.02 { doc /* Section 4.2.5 */ }
            #computed attribute bol_density : DensityOfHeatFlowRateValue = 408.584 [W/m^2];
            #computed attribute eol_density : DensityOfHeatFlowRateValue = 400.413 [W/m^2];
        }
        attribute array {
            @Model { name = "eps.array"; }
            @Source { text = "Table 4.4 and Equation 4.1"; }
            attribute cell_area : AreaValue = 30.18 [cm^2];
            attribute panels {
                attribute deployed {
                    attribute count : Real = 2;
                    attribute cells : Real = 7;
                    attribute incidence : AngularMeasureValue = 0 [deg];
                }
                attribute body {
                    attribute count : Real = 2;
                    attribute cells : Real = 7;
                    attribute incidence : AngularMeasureValue = 45 [deg];
                }
            }
            attribute bol_density : DensityOfHeatFlowRateValue = cells.bol_density;
            attribute eol_density : DensityOfHeatFlowRateValue = cells.eol_density;
        }
        attribute generation {
            @Model { name = "eps.orbit_average"; }
            @Source { text = "Section 4.2.6"; }
            attribute panels {
                attribute array {
                    attribute power : PowerValue = values.array_peak;
                    attribute facing : String = "zenith";
                }
            }
            attribute beta : AngularMeasureValue = eclipse.beta;
            attribute direct_efficiency : Share = values.conversion.direct;
            attribute battery_efficiency : Share = values.conversion.through_battery;
            #computed attribute sustainable_load : PowerValue = 4.55632 [W];
        }
        attribute array_sizing {
            @Model { name = "eps.required_power"; }
            attribute sun_load : PowerValue = values.design_load;
            attribute eclipse_load : PowerValue = values.design_load;
            attribute eclipse : DurationValue = values.battery_share * orbit.period;
            attribute direct_efficiency : Share = values.conversion.direct;
            attribute battery_efficiency : Share = values.conversion.through_battery;
        }
        attribute battery {
            @Model { name = "eps.battery"; }
            attribute load : PowerValue = values.design_load;
            attribute duration : DurationValue = values.battery_share * orbit.period;
            attribute efficiency : Real = values.discharge_efficiency;
            attribute max_depth_of_discharge : Share = values.max_discharge;
            attribute capacity : EnergyValue = spacecraft.eps.battery.capacity;
        }
        attribute charge {
            @Model { name = "eps.timeline"; }
            @Source { text = "Section 4.2.6"; }
            attribute steps {
                attribute busiest_mode {
                    attribute load : PowerValue =
                        max(spacecraft.'power.detumble.average', max(spacecraft.'power.formation.average', max(spacecraft.'power.normal.average', spacecraft.'power.safe.average')));
                    attribute duration : DurationValue = orbit.period;
                }
            }
            attribute panels {
                attribute array {
                    attribute power : PowerValue = values.array_peak;
                    attribute facing : String = "zenith";
                }
            }
            attribute beta : AngularMeasureValue = eclipse.beta;
            attribute capacity : EnergyValue = spacecraft.eps.battery.capacity;
            attribute direct_efficiency : Share = values.conversion.direct;
            attribute charge_efficiency : Share =
                values.conversion.through_battery / values.discharge_efficiency;
            attribute discharge_efficiency : Real = values.discharge_efficiency;
            #computed attribute depth_of_discharge : Share = 0.2949;
        }
        attribute data {
            @Model { name = "cdh.data"; }
            @Source { text = "Tables E.1 and E.2"; }
            attribute period : DurationValue = values.data_period;
            attribute overhead : Share = 0 {
                doc /* Section 4.5.1 adds it at the radio, as `data_return` does */
            }
            attribute sources {
                attribute qb50 {
                    attribute rate : BinaryDigitRateValue = 1.4752 [kbit/s];
                    attribute time : DurationValue = 9 [SI::min];
                }
                attribute position_tags {
                    attribute rate : BinaryDigitRateValue = 8.9 [kbit/s];
                    attribute time : DurationValue = 9 [SI::min];
                }
                attribute formation {
                    attribute rate : BinaryDigitRateValue = 10 [kbit/s];
                    attribute time : DurationValue = 1 [SI::min];
                }
                attribute aocs_status {
                    attribute rate : BinaryDigitRateValue = 2.636 [kbit/s];
                    attribute duty : Real = values.housekeeping_duty;
                }
                attribute gps_status {
                    attribute rate : BinaryDigitRateValue = 8.9 [kbit/s];
                    attribute duty : Real = values.housekeeping_duty;
                }
                attribute other_status {
                    attribute rate : BinaryDigitRateValue = 5 [bit/s];
                    attribute duty : Real = values.housekeeping_duty;
                    attribute count : Real = 4;
                }
            }
            attribute volume {
                #computed attribute qb50 : StorageCapacityValue = 0.796608 [Mbit];
            }
            #computed attribute per_period : StorageCapacityValue = 7.24265 [Mbit];
            #computed attribute mean_rate : BinaryDigitRateValue = 1.34123 [kbit/s];
        }
        attribute data_return {
            @Model { name = "cdh.downlink"; }
            @Source { text = "Section 4.5.1"; }
            attribute volume : StorageCapacityValue = data.per_period;
            attribute data_rate : BinaryDigitRateValue = downlink.data_rate;
            attribute protocol_share : Share = 0.3;
            attribute transmissions : Real = 2;
            attribute contact : DurationValue = coverage.covered_share * values.data_period;
            #computed attribute effective_rate : BinaryDigitRateValue = 3.36 [kbit/s];
            #computed attribute capacity : StorageCapacityValue = 2.93137 [Mbit];
        }
        attribute data_bus {
            @Model { name = "cdh.bus"; }
            @Source { text = "Section 4.6.2"; }
            attribute capacity : BinaryDigitRateValue = 100 [kbit/s];
            attribute flows {
                attribute telemetry {
                    attribute rate : BinaryDigitRateValue = data_return.effective_rate;
                    attribute transfers : Real = 2;
                }
                attribute housekeeping {
                    attribute rate : BinaryDigitRateValue = 11.556 [kbit/s] { doc /* Table E.2 */ }
                    attribute duty : Real = values.housekeeping_duty { doc /* Table E.2 */ }
                }
            }
            #computed attribute peak_load : BinaryDigitRateValue = 18.276 [kbit/s];
        }
        attribute storage {
            @Model { name = "cdh.storage"; }
            attribute data_rate : BinaryDigitRateValue = data.mean_rate;
            attribute duration : DurationValue = orbit.life;
            attribute margin : Share = 0.2 { doc /* Section 4.6.2 */ }
            attribute capacity : StorageCapacityValue = spacecraft.cdh.card#(1).capacity;
            #computed attribute required : StorageCapacityValue = 1738.24 [MB];
        }
        attribute downlink {
            @Model { name = "ttc.link"; }
            @Source { text = "Table C.1"; }
            attribute frequency : FrequencyValue = 145 [MHz];
            attribute tx_power : PowerValue = 0.15 [W];
            attribute tx_line_loss : ScalarQuantityValue = 2 [dB];
            attribute tx_gain : ScalarQuantityValue = 0 [dBi] { doc /* Section 10.1.1, DELTA-COM-1 */ }
            attribute losses {
                attribute tx_pointing : ScalarQuantityValue = 0.02 [dB];
                attribute atmosphere : ScalarQuantityValue = 0.3 [dB];
                attribute rx_pointing : ScalarQuantityValue = 5.4 [dB];
            }
            attribute implementation_loss : ScalarQuantityValue = 4 [dB];
            attribute rx_gain : ScalarQuantityValue = 0 [dBi] {
                doc /* Assumption: the report lists no gain for the station */
            }
            attribute system_temperature : ThermodynamicTemperatureValue = 221 [K];
            attribute data_rate : BinaryDigitRateValue = 4800 [bit/s];
            attribute modulation : String = "BPSK";
            attribute bit_error_rate : Real = 1.0e-5;
            #computed attribute ebn0 : ScalarQuantityValue = 18.549 [dB];
            #computed attribute required_ebn0 : ScalarQuantityValue = 9.58786 [dB];
            #computed attribute margin : ScalarQuantityValue = 4.96117 [dB];
        }
        attribute uplink {
            @Model { name = "ttc.link"; }
            @Source { text = "Table C.2"; }
            attribute frequency : FrequencyValue = 435 [MHz];
            attribute tx_power : PowerValue = 250 [W];
            attribute tx_line_loss : ScalarQuantityValue = 2 [dB];
            attribute tx_gain : ScalarQuantityValue = 0 [dBi] {
                doc /* Assumption: the report lists no gain for the station */
            }
            attribute losses {
                attribute tx_pointing : ScalarQuantityValue = 0.02 [dB];
                attribute atmosphere : ScalarQuantityValue = 0.3 [dB];
                attribute rx_pointing : ScalarQuantityValue = 12.2 [dB];
            }
            attribute implementation_loss : ScalarQuantityValue = 4 [dB];
            attribute rx_gain : ScalarQuantityValue = 0 [dBi] { doc /* Section 10.1.1, DELTA-COM-1 */ }
            attribute system_temperature : ThermodynamicTemperatureValue = 614 [K];
            attribute data_rate : BinaryDigitRateValue = 1200 [bit/s];
            attribute modulation : String = "BPSK";
            attribute bit_error_rate : Real = 1.0e-5;
            #computed attribute ebn0 : ScalarQuantityValue = 36.0079 [dB];
            #computed attribute margin : ScalarQuantityValue = 22.4201 [dB];
        }
        attribute signal {
            @Model { name = "ttc.bandwidth"; }
            attribute data_rate : BinaryDigitRateValue = downlink.data_rate;
            attribute modulation : String = "BPSK" { doc /* Table C.1 */ }
            attribute roll_off : Real = 0 { doc /* Assumption: the narrowest that BPSK can be */ }
            #computed attribute occupied : FrequencyValue = 4.8 [kHz];
        }
        attribute coverage {
            @Model { name = "ttc.coverage"; }
            attribute stations : Real = values.ground.stations;
            #computed attribute covered_share : Share = 0.323122;
        }
        attribute pointing {
            @Model { name = "adcs.pointing"; }
            attribute errors {
                attribute knowledge {
                    attribute sun : AngularMeasureValue = values.attitude_knowledge.sun;
                    attribute eclipse : AngularMeasureValue = values.attitude_knowledge.eclipse;
                }
                attribute control {
                    attribute sun : AngularMeasureValue = 0 [deg] {
                        doc /* Section 4.2.3, where control is as good as knowledge */
                    }
                }
            }
            #computed attribute sun : AngularMeasureValue = 0.5 [deg];
            #computed attribute eclipse : AngularMeasureValue = 5 [deg];
        }
        attribute solar_torque {
            @Model { name = "adcs.solar_torque"; }
            @Source { text = "Table 4.6"; }
            attribute flux : DensityOfHeatFlowRateValue = cells.solar_flux;
            attribute area : AreaValue = 0.048 [m^2];
            attribute reflectance : Share = 0.6;
            attribute arm : LengthValue = values.pressure_arm;
            #computed attribute torque : TorqueValue = 6.97827e-9 [N*m];
        }
        attribute gravity_torque {
            @Model { name = "adcs.gravity_gradient"; }
            attribute inertia_max : MomentOfInertiaValue = values.inertia.transverse;
            attribute inertia_min : MomentOfInertiaValue = values.inertia.axial;
            attribute angle : AngularMeasureValue = 45 [deg] { doc /* Table 4.6 */ }
            #computed attribute torque : TorqueValue = 1.75085e-8 [N*m];
        }
        attribute magnetic_torque {
            @Model { name = "adcs.magnetic_torque"; }
            attribute dipole : MagneticMomentValue = 0.2 [A*m^2] { doc /* Table 4.6 */ }
            attribute field : MagneticFluxDensityValue = magnetic_field.strongest;
            #computed attribute torque : TorqueValue = 1.05952e-5 [N*m];
        }
        attribute aero_torque {
            @Model { name = "adcs.aero_torque"; }
            @Source { text = "Table 4.6"; }
            attribute density : MassDensityValue = values.air_density;
            attribute speed : SpeedValue = circle.speed;
            attribute drag_coefficient : Real = 2.4;
            attribute area : AreaValue = 0.034 [m^2];
            attribute arm : LengthValue = values.pressure_arm;
            #computed attribute torque : TorqueValue = 5.23254e-7 [N*m];
        }
        attribute thruster_torque {
            @Model { name = "adcs.thruster_torque"; }
            @Source { text = "Table 4.6"; }
            attribute thrust : ForceValue = 40 [mN];
            attribute offset : LengthValue = 1 [mm];
        }
        attribute disturbances {
            @Model { name = "adcs.disturbances"; }
            attribute torques {
                attribute solar : TorqueValue = solar_torque.torque;
                attribute gravity : TorqueValue = gravity_torque.torque;
                attribute magnetic : TorqueValue = magnetic_torque.torque;
                attribute aero : TorqueValue = aero_torque.torque;
            }
            #computed attribute total : TorqueValue = 1.1143e-5 [N*m];
        }
        attribute detumbling {
            @Model { name = "adcs.detumble"; }
            attribute inertia : MomentOfInertiaValue = values.inertia.tumbling;
            attribute other_inertia : MomentOfInertiaValue = values.inertia.axial;
            attribute rate : AngularVelocityValue = values.tumble_rate;
            attribute time : DurationValue = 16 [h] { doc /* Section 4.3.3, two days for three axes */ }
            attribute torque : EnergyValue = spacecraft.aocs.torquers.dipole * magnetic_field.mean / 2;
            #computed attribute duration : DurationValue = 16.3849 [SI::min];
        }
        attribute torquer_sizing {
            @Model { name = "adcs.torquer"; }
            @Source { text = "Section 4.3.7"; }
            attribute torque : TorqueValue = disturbances.total;
            attribute field : MagneticFluxDensityValue = 60 [uT];
            attribute factor : Real = 10;
            attribute dipole : MagneticMomentValue = spacecraft.aocs.torquers.dipole;
            #computed attribute required_dipole : MagneticMomentValue = 1.85716 [A*m^2];
        }
        attribute slew {
            @Model { name = "adcs.slew"; }
            @Source { text = "Section 4.3.8"; }
            attribute inertia : MomentOfInertiaValue = values.inertia.transverse;
            attribute angle : AngularMeasureValue = 180 [deg];
            attribute time : DurationValue = orbit.period / 4;
        }
        attribute wheel_sizing {
            @Model { name = "adcs.wheel"; }
            @Source { text = "Equation 4.19"; }
            attribute torque : TorqueValue = disturbances.total;
            attribute orbit_share : Share = 0.5;
            #computed attribute required_momentum : AngularMomentumValue = 0.0214931 [N*m*s];
            #computed attribute required_torque : TorqueValue = 1.1143e-5 [N*m];
        }
        attribute delta_v {
            @Model { name = "propulsion.delta_v"; }
            @Source { text = "Table 3.5"; }
            attribute manoeuvres {
                attribute plane {
                    attribute delta_v : SpeedValue = 3.2 [m/s];
                }
                attribute tumble_drift {
                    attribute delta_v : SpeedValue = 0.36 [m/s];
                }
                attribute drag {
                    attribute delta_v : SpeedValue = 8.1 [m/s];
                }
                attribute along_track {
                    attribute delta_v : SpeedValue = 1.8 [m/s];
                }
            }
            #computed attribute total : SpeedValue = 13.46 [m/s];
        }
        attribute propellant_sizing {
            @Model { name = "propulsion.rocket"; }
            attribute delta_v : SpeedValue = 15 [m/s] { doc /* Section 4.4.2 */ }
            attribute isp : DurationValue = values.isp;
            attribute wet_mass : MassValue = values.mass_limit;
            #computed attribute propellant : MassValue = 0.0746463 [kg];
        }
        attribute refill {
            @Model { name = "propulsion.gas_generators"; }
            @Source { text = "Section 4.4.3"; }
            attribute count : Real = SequenceFunctions::size(spacecraft.propulsion.generator);
            attribute gas_per_generator : MassValue =
                spacecraft.propulsion.generator#(1).nitrogen.mass;
            attribute generator_mass : MassValue =
                spacecraft.propulsion.generator#(1).nitrogen.mass
                + spacecraft.propulsion.generator#(1).body.mass;
            attribute molar_mass : ScalarQuantityValue = values.gas.molar_mass;
            attribute temperature : ThermodynamicTemperatureValue = values.gas.temperature;
            attribute pressure_rise : PressureValue = 10 [bar];
            attribute refill_pressure : PressureValue = 4.17 [bar];
            attribute propellant : MassValue = propellant_sizing.propellant;
            #computed attribute peak_pressure : PressureValue = 14.17 [bar];
            #computed attribute residual : MassValue = 1.75557 [g];
            #computed attribute gas : MassValue = 75.78 [g];
        }
        attribute capacity {
            @Model { name = "propulsion.capacity"; }
            attribute propellant : MassValue = refill.gas;
            attribute residual : MassValue = refill.residual;
            attribute isp : DurationValue = values.isp;
            attribute wet_mass : MassValue = spacecraft.totalMass;
            #computed attribute delta_v : SpeedValue = 16.1572 [m/s];
        }
        attribute tank {
            @Model { name = "propulsion.box_tank"; }
            @Source { text = "Section 4.4.3"; }
            attribute length : LengthValue = 95 [mm];
            attribute width : LengthValue = 95 [mm];
            attribute height : LengthValue = 40 [mm];
            attribute wall : LengthValue = 1 [mm];
            attribute pressure : PressureValue = refill.peak_pressure;
            attribute yield_strength : PressureValue = 110 [MPa];
            attribute density : MassDensityValue = 2.7 [g/cm^3] { doc /* Section 5.6 */ }
            attribute youngs_modulus : PressureValue = 69 [GPa] { doc /* Assumption: aluminium 6061 */ }
            #computed attribute stress : PressureValue = 3973.4 [MPa];
        }
        attribute nozzle {
            @Model { name = "propulsion.nozzle"; }
            @Source { text = "Section 4.4.3"; }
            attribute count : Real = 16;
            attribute exit_area : AreaValue = 1500 [um^2];
            attribute area_ratio : Real = 25;
            attribute molar_mass : ScalarQuantityValue = values.gas.molar_mass;
            attribute gamma : Real = values.gas.gamma;
            attribute chamber_temperature : ThermodynamicTemperatureValue = values.gas.temperature;
            attribute chamber_pressure : PressureValue = refill.pressure_rise;
            #computed attribute throat_area : AreaValue = 6.0e-5 [mm^2];
            #computed attribute thrust : ForceValue = 0.00163093 [N];
        }
        attribute largest_shot {
            @Model { name = "propulsion.rocket"; }
            attribute delta_v : SpeedValue = 10 [cm/s] { doc /* Section 4.4.3 */ }
            attribute isp : DurationValue = values.isp;
            attribute wet_mass : MassValue = values.mass_limit;
            #computed attribute propellant : MassValue = 0.000502839 [kg];
        }
        attribute firing {
            @Model { name = "propulsion.burn"; }
            attribute propellant : MassValue = largest_shot.propellant;
            attribute isp : DurationValue = values.isp;
            attribute thrust : ForceValue = values.thrust_min;
            #computed attribute burn_time : DurationValue = 529.298 [s];
        }
        attribute balance {
            @Model { name = "structure.mass_properties"; }
            @Source { text = "Table 6.2, half of its 340 mm"; }
            attribute reference {
                attribute '1' : LengthValue = 0 [mm];
                attribute '2' : LengthValue = 0 [mm];
                attribute '3' : LengthValue = 170 [mm];
            }
            #computed attribute offset : LengthValue = 17.5452 [mm];
        }
        attribute board {
            @Model { name = "structure.board"; }
            @Source { text = "Section 6.1 and Table 6.1"; }
            attribute mass : MassValue = 240 [g];
            attribute acceleration : AccelerationValue = values.launch_load;
            attribute length : LengthValue = 0.1 [m];
            attribute modulus : PressureValue = 21 [GPa];
            attribute second_moment : ScalarQuantityValue = 8.3e-12 [m^4];
            attribute support : String = "clamped";
            #computed attribute clearance : LengthValue = 1.16746 [mm];
        }
        attribute earth {
            @Model { name = "tcs.view_factors"; }
            attribute earth_ir : DensityOfHeatFlowRateValue = 231 [W/m^2] { doc /* Table 4.28 */ }
            #computed attribute ir_flux : DensityOfHeatFlowRateValue = 209.455 [W/m^2];
        }
        attribute thermal {
            @Model { name = "tcs.equilibrium"; }
            attribute area : AreaValue = values.skin.area;
            attribute sun_area : AreaValue = values.skin.projected_area;
            attribute earth_area : AreaValue = values.skin.projected_area;
            attribute absorptivity : Real = values.skin.absorptivity;
            attribute emissivity : Real = values.skin.emissivity;
            attribute solar_flux : DensityOfHeatFlowRateValue = values.heating.solar_flux;
            attribute albedo_flux : DensityOfHeatFlowRateValue = values.albedo_flux;
            attribute ir_flux : DensityOfHeatFlowRateValue = earth.ir_flux;
            attribute dissipation : PowerValue =
                max(values.'allocation'.aocs + values.'allocation'.capsule
                + values.'allocation'.cdh + values.'allocation'.eps
                + values.'allocation'.propulsion + values.'allocation'.qb50
                + values.'allocation'.structure
                + values.'allocation'.ttc, max(spacecraft.'power.detumble.average', max(spacecraft.'power.formation.average', max(spacecraft.'power.normal.average', spacecraft.'power.safe.average'))));
            attribute eclipse_fraction : Share = eclipse.fraction;
            #computed attribute hot : ThermodynamicTemperatureValue = 37.4442 ['°C_abs'];
        }
        attribute cold_orbit {
            @Model { name = "tcs.equilibrium"; }
            attribute area : AreaValue = values.skin.area;
            attribute sun_area : AreaValue = values.skin.projected_area;
            attribute earth_area : AreaValue = values.skin.projected_area;
            attribute absorptivity : Real = values.skin.absorptivity;
            attribute emissivity : Real = values.skin.emissivity;
            attribute solar_flux : DensityOfHeatFlowRateValue = values.heating.solar_flux;
            attribute albedo_flux : DensityOfHeatFlowRateValue = values.albedo_flux;
            attribute ir_flux : DensityOfHeatFlowRateValue = earth.ir_flux;
            attribute dissipation : PowerValue =
                QuantityCalculations::min(spacecraft.'power.detumble.estimate', QuantityCalculations::min(spacecraft.'power.formation.estimate', QuantityCalculations::min(spacecraft.'power.normal.estimate', spacecraft.'power.safe.estimate')));
            attribute eclipse_fraction : Share = eclipse.fraction;
            #computed attribute solar_heat : PowerValue = 51.1548 [W];
            #computed attribute albedo_heat : PowerValue = 2.53216 [W];
            #computed attribute mean : ThermodynamicTemperatureValue = 1.44246 ['°C_abs'];
        }
        attribute ratings {
            @Model { name = "tcs.limits"; }
            attribute cold : ThermodynamicTemperatureValue = values.temperature.coldest;
            attribute hot : ThermodynamicTemperatureValue = values.temperature.hottest;
            #computed attribute margin : TemperatureDifferenceValue = 2.55582 [K];
        }
        attribute decay_aligned {
            @Model { name = "orbit.drag_area"; }
            @Source { text = "Section 3.3.4 and Equation 3.21"; }
            attribute angle_of_attack : AngularMeasureValue = 0 [deg];
            attribute front_area : AreaValue = values.decay.front_area;
            attribute side_area : AreaValue = values.decay.side_area;
            attribute polynomial {
                attribute '1' : Real = 2.1941;
                attribute '2' : Real = 2.1592;
                attribute '3' : Real = 5.9066;
                attribute '4' : Real = -15.176;
                attribute '5' : Real = 16.575;
                attribute '6' : Real = -8.9008;
                attribute '7' : Real = 1.8283;
            }
            #computed attribute area : AreaValue = 0.01 [m^2];
            #computed attribute drag_coefficient : Real = 2.1941;
            #computed attribute drag_area : AreaValue = 0.021941 [m^2];
        }
        attribute decay_pitched {
            @Model { name = "orbit.drag_area"; }
            @Source { text = "Section 3.3.4 and Equation 3.21"; }
            attribute angle_of_attack : AngularMeasureValue = 35 [deg];
            attribute front_area : AreaValue = values.decay.front_area;
            attribute side_area : AreaValue = values.decay.side_area;
            attribute polynomial {
                attribute '1' : Real = 2.1941;
                attribute '2' : Real = 2.1592;
                attribute '3' : Real = 5.9066;
                attribute '4' : Real = -15.176;
                attribute '5' : Real = 16.575;
                attribute '6' : Real = -8.9008;
                attribute '7' : Real = 1.8283;
            }
            #computed attribute area : AreaValue = 0.0277218 [m^2];
            #computed attribute drag_coefficient : Real = 3.90371;
            #computed attribute drag_area : AreaValue = 0.108218 [m^2];
        }
        attribute lifetime {
            @Model { name = "orbit.lifetime"; }
            @Source { text = "Sections 3.1 and 10.2"; }
            attribute mass : MassValue = values.mass_limit;
            attribute phases {
                attribute tumble {
                    attribute duration : DurationValue = values.decay.tumble_time;
                    attribute area : AreaValue = values.decay.tumbling.area;
                    attribute drag_coefficient : Real = values.decay.tumbling.drag_coefficient;
                }
                attribute aligned {
                    attribute duration : DurationValue = values.formation.acquisition_time / 2;
                    attribute area : AreaValue = decay_aligned.area;
                    attribute drag_coefficient : Real = decay_aligned.drag_coefficient;
                }
                attribute pitched {
                    attribute duration : DurationValue = values.formation.acquisition_time / 2;
                    attribute area : AreaValue = decay_pitched.area;
                    attribute drag_coefficient : Real = decay_pitched.drag_coefficient;
                }
                attribute formation {
                    attribute duration : DurationValue = values.formation.keeping_time;
                    attribute area : AreaValue = values.decay.nose_on.area;
                }
            }
            attribute area : AreaValue = values.decay.nose_on.area;
            attribute drag_coefficient : Real = values.decay.nose_on.drag_coefficient;
            attribute end_altitude : LengthValue = values.decay.end_altitude;
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute start : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            attribute altitude_after {
                #computed attribute tumble : LengthValue = 317.7 [km];
                #computed attribute pitched : LengthValue = 309.5 [km];
                #computed attribute formation : LengthValue = 306.4 [km];
            }
        }
        attribute lifetime_as_built {
            @Model { name = "orbit.lifetime"; }
            @Source { text = "Sections 3.1 and 10.2"; }
            attribute mass : MassValue = spacecraft.totalMass;
            attribute phases {
                attribute tumble {
                    attribute duration : DurationValue = values.decay.tumble_time;
                    attribute area : AreaValue = values.decay.tumbling.area;
                    attribute drag_coefficient : Real = values.decay.tumbling.drag_coefficient;
                }
                attribute aligned {
                    attribute duration : DurationValue = values.formation.acquisition_time / 2;
                    attribute area : AreaValue = decay_aligned.area;
                    attribute drag_coefficient : Real = decay_aligned.drag_coefficient;
                }
                attribute pitched {
                    attribute duration : DurationValue = values.formation.acquisition_time / 2;
                    attribute area : AreaValue = decay_pitched.area;
                    attribute drag_coefficient : Real = decay_pitched.drag_coefficient;
                }
                attribute formation {
                    attribute duration : DurationValue = values.formation.keeping_time;
                    attribute area : AreaValue = values.decay.nose_on.area;
                }
            }
            attribute area : AreaValue = values.decay.nose_on.area;
            attribute drag_coefficient : Real = values.decay.nose_on.drag_coefficient;
            attribute end_altitude : LengthValue = values.decay.end_altitude;
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute start : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute lifetime : DurationValue = 108 [day];
        }
        attribute lifetime_nose_on {
            @Model { name = "orbit.lifetime"; }
            @Source { text = "Sections 3.1 and 10.2"; }
            attribute mass : MassValue = values.mass_limit;
            attribute area : AreaValue = values.decay.nose_on.area;
            attribute drag_coefficient : Real = values.decay.nose_on.drag_coefficient;
            attribute end_altitude : LengthValue = values.decay.end_altitude;
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute start : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute lifetime : DurationValue = 144.6 [day];
        }
        attribute lifetime_broadside {
            @Model { name = "orbit.lifetime"; }
            @Source { text = "Sections 3.1 and 10.2"; }
            attribute mass : MassValue = values.mass_limit;
            attribute area : AreaValue = values.decay.broadside.area;
            attribute drag_coefficient : Real = values.decay.broadside.drag_coefficient;
            attribute end_altitude : LengthValue = values.decay.end_altitude;
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute start : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_air_320 {
            @Model { name = "environment.density"; }
            @Source { text = "Table 10.4"; }
            attribute altitude : LengthValue = 320 [km];
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_air_300 {
            @Model { name = "environment.density"; }
            @Source { text = "Table 10.4"; }
            attribute altitude : LengthValue = 300 [km];
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_air_280 {
            @Model { name = "environment.density"; }
            @Source { text = "Table 10.4"; }
            attribute altitude : LengthValue = 280 [km];
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_air_260 {
            @Model { name = "environment.density"; }
            @Source { text = "Table 10.4"; }
            attribute altitude : LengthValue = 260 [km];
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_air_240 {
            @Model { name = "environment.density"; }
            @Source { text = "Table 10.4"; }
            attribute altitude : LengthValue = 240 [km];
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute decay_at_297 {
            @Model { name = "orbit.drag"; }
            attribute altitude : LengthValue = values.formation.table_altitude;
            attribute density : MassDensityValue = 1.7954e-11 [kg/m^3] {
                doc /* Table 10.4 at 300 km */
            }
            attribute mass : MassValue = values.mass_limit;
            attribute area : AreaValue = values.decay.nose_on.area;
            attribute drag_coefficient : Real = values.decay.nose_on.drag_coefficient;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute formation_tumble_air {
            @Model { name = "environment.density"; }
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-01";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute density : MassDensityValue = 1.07755e-11 [kg/m^3];
        }
        attribute formation_tumble {
            @Model { name = "formation.drift"; }
            attribute density : MassDensityValue = formation_tumble_air.density;
            attribute mass : MassValue = values.mass_limit;
            attribute drag_area : AreaValue =
                values.decay.tumbling.drag_coefficient * values.decay.tumbling.area;
            attribute other_drag_area : AreaValue =
                (1 - values.formation.tumble_difference) * drag_area;
            attribute duration : DurationValue = values.decay.tumble_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute separation : LengthValue = 41.9296 [km];
        }
        attribute formation_acquisition {
            @Model { name = "formation.acquisition"; }
            attribute altitude : LengthValue =
                max(lifetime.altitude_after.tumble, values.formation.lowest_altitude);
            attribute mass : MassValue = values.mass_limit;
            attribute drag_area : AreaValue = decay_aligned.drag_area;
            attribute other_drag_area : AreaValue = decay_pitched.drag_area;
            attribute duration : DurationValue = values.formation.acquisition_time;
            attribute target : LengthValue =
                max(values.formation.separation - formation_tumble.separation, 1 [km]);
            attribute if_down : String = "widest";
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute start : String = "2004-04-02";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute distance : LengthValue = 3224 [km];
            #computed attribute time_needed : DurationValue = 4.45 [day];
        }
        attribute formation_keeping_air {
            @Model { name = "environment.density"; }
            attribute altitude : LengthValue = values.formation.keeping_altitude;
            attribute f107 : ScalarQuantityValue = values.decay.f107;
            attribute ap : Real = values.decay.ap;
            attribute date : String = "2004-04-13";
            attribute local_time : DurationValue = values.decay.local_time;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute density : MassDensityValue = 1.398e-11 [kg/m^3];
        }
        attribute formation_keeping {
            @Model { name = "formation.keeping"; }
            attribute altitude : LengthValue = values.formation.keeping_altitude;
            attribute density : MassDensityValue = formation_keeping_air.density;
            attribute mass : MassValue = values.mass_limit;
            attribute drag_area : AreaValue =
                values.decay.nose_on.drag_coefficient * values.decay.nose_on.area;
            attribute other_drag_area : AreaValue =
                values.decay.broadside.drag_coefficient * values.decay.broadside.area;
            attribute duration : DurationValue = values.formation.keeping_time;
            attribute thrust : ForceValue = 7.84e-5 [kg/s] * 778 [m/s] { doc /* Table 3.4 */ }
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute formation_each_orbit {
            @Model { name = "formation.correction"; }
            @Source { text = "Table 3.2 and Section 3.3.8"; }
            attribute altitude : LengthValue = values.formation.table_altitude;
            attribute eccentricity : Real = values.formation.eccentricity;
            attribute along_track : LengthValue = 137 [m];
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute delta_v : SpeedValue = 0.0794266 [m/s];
            #computed attribute period : DurationValue = 90.3136 [SI::min];
        }
        attribute formation_each_day {
            @Model { name = "formation.correction"; }
            @Source { text = "Table 3.2 and Section 3.3.8"; }
            attribute altitude : LengthValue = values.formation.table_altitude;
            attribute eccentricity : Real = values.formation.eccentricity;
            attribute along_track : LengthValue = 76 [km];
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute formation_tilt {
            @Model { name = "formation.correction"; }
            @Source { text = "Table 3.2 and Section 3.3.8"; }
            attribute altitude : LengthValue = values.formation.table_altitude;
            attribute eccentricity : Real = values.formation.eccentricity;
            #computed attribute inclination_change : AngularMeasureValue = 0.00744101 [deg] {
                @Formula { text = "atan(1 m/s / 7.7 km/s)"; }
            }
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute formation_node {
            @Model { name = "formation.correction"; }
            @Source { text = "Table 3.2 and Section 3.3.8"; }
            attribute altitude : LengthValue = values.formation.table_altitude;
            attribute eccentricity : Real = values.formation.eccentricity;
            attribute node_change : AngularMeasureValue = 1.25 [mrad];
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute formation_validation {
            @Model { name = "orbit.drag"; }
            @Source { text = "Table 10.5"; }
            attribute altitude : LengthValue = 300 [km];
            attribute density : MassDensityValue = 3.5e-11 [kg/m^3];
            attribute mass : MassValue = 1 [kg];
            attribute area : AreaValue = 0.01 [m^2];
            attribute drag_coefficient : Real = 2.3;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute capsule_body {
            @Model { name = "capsule.buoyancy"; }
            @Source { text = "Tables 5.7 and 5.9"; }
            attribute masses {
                attribute shield : MassValue = 35 [g];
                attribute aluminium : MassValue = 37 [g];
                attribute battery : MassValue = 50 [g];
                attribute beacon : MassValue = 15 [g];
                attribute electronics : MassValue = 10 [g];
            }
            attribute shed_mass : MassValue = 12 [g] { doc /* Section 5.6 */ }
            attribute volume : VolumeValue = 219 [cm^3];
            attribute flooded_volume : VolumeValue = 70 [cm^3];
            attribute water_density : MassDensityValue = 0.99987 [g/cm^3] { doc /* Section 5.6.1 */ }
            #computed attribute mass : MassValue = 147 [g];
            #computed attribute landed_mass : MassValue = 135 [g];
            #computed attribute reserve : MassValue = 13.9806 [g];
        }
        attribute entry_release {
            @Model { name = "capsule.release"; }
            attribute altitude : LengthValue = values.capsule_design.release_altitude;
            attribute latitude : AngularMeasureValue = values.capsule_design.latitude;
            attribute mass : MassValue = values.mass_limit;
            attribute area : AreaValue = values.decay.nose_on.area;
            attribute drag_coefficient : Real = values.decay.nose_on.drag_coefficient;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute speed : SpeedValue = 7834 [m/s];
            #computed attribute flight_path_angle : AngularMeasureValue = -0.4236 [deg];
            #computed attribute heading : AngularMeasureValue = -12.72 [deg];
        }
        attribute 'entry' {
            @Model { name = "capsule.entry"; }
            @Source { text = "Table 5.2"; }
            attribute altitude : LengthValue = values.capsule_design.release_altitude;
            attribute speed : SpeedValue = 7535 [m/s];
            attribute flight_path_angle : AngularMeasureValue = -0.3318 [deg];
            attribute heading : AngularMeasureValue = values.capsule_design.heading;
            attribute latitude : AngularMeasureValue = values.capsule_design.latitude;
            attribute mass : MassValue = capsule_body.mass;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute drag_coefficient : Real = values.capsule_design.drag_coefficient;
            attribute nose_radius : LengthValue = 0.01 [m] { doc /* Section 5.2.1 */ }
            attribute heating_constant : Real = 0.000183 { doc /* Equation 5.16 */ }
            attribute emissivity : Real = 0.8 { doc /* Section 5.2.1 */ }
            attribute ablation_temperature : ThermodynamicTemperatureValue = 2500 [K] {
                doc /* Section 5.2.2 */
            }
            attribute altitudes {
                attribute km25 : LengthValue = 25 [km] { doc /* Table 5.5 */ }
                attribute km5 : LengthValue = 5 [km] { doc /* Table 5.5 */ }
                attribute km3 : LengthValue = 3 [km] { doc /* Table 5.5 */ }
            }
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute ablation_heat : ScalarQuantityValue = 4183 [J/cm^2];
        }
        attribute entry_from_decay {
            @Model { name = "capsule.entry"; }
            @Source { text = "Table 5.2"; }
            attribute altitude : LengthValue = values.capsule_design.release_altitude;
            attribute speed : SpeedValue = entry_release.speed;
            attribute flight_path_angle : AngularMeasureValue = entry_release.flight_path_angle;
            attribute heading : AngularMeasureValue = entry_release.heading;
            attribute latitude : AngularMeasureValue = values.capsule_design.latitude;
            attribute mass : MassValue = capsule_body.mass;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute drag_coefficient : Real = values.capsule_design.drag_coefficient;
            attribute nose_radius : LengthValue = 'entry'.nose_radius;
            attribute heating_constant : Real = 'entry'.heating_constant;
            attribute emissivity : Real = 'entry'.emissivity;
            attribute ablation_temperature : ThermodynamicTemperatureValue =
                'entry'.ablation_temperature;
            attribute earth_radius : LengthValue = values.decay.earth_radius;
            #computed attribute ablation_heat : ScalarQuantityValue = 6231 [J/cm^2];
        }
        attribute capsule_shield {
            @Model { name = "capsule.heat_shield"; }
            attribute ablation_heat : ScalarQuantityValue = 'entry'.ablation_heat;
            attribute heat_of_ablation : SpecificEnergyValue =
                values.capsule_design.ablator.heat_of_ablation;
            attribute density : MassDensityValue = values.capsule_design.ablator.density;
            attribute reserve : Share = values.capsule_design.ablator.reserve;
            attribute insulation_ratio : Real = values.capsule_design.ablator.insulation_ratio;
            attribute volume : VolumeValue = 122.5 [cm^3] { doc /* Section 5.6 */ }
            #computed attribute thickness : LengthValue = 5.02 [mm];
        }
        attribute capsule_shield_from_decay {
            @Model { name = "capsule.heat_shield"; }
            attribute ablation_heat : ScalarQuantityValue = entry_from_decay.ablation_heat;
            attribute heat_of_ablation : SpecificEnergyValue =
                values.capsule_design.ablator.heat_of_ablation;
            attribute density : MassDensityValue = values.capsule_design.ablator.density;
            attribute reserve : Share = values.capsule_design.ablator.reserve;
            attribute insulation_ratio : Real = values.capsule_design.ablator.insulation_ratio;
            #computed attribute thickness : LengthValue = 7.477 [mm];
        }
        attribute capsule_shield_as_printed {
            @Model { name = "capsule.heat_shield"; }
            attribute ablation_heat : ScalarQuantityValue = 9800 [J/cm^2] { doc /* Section 5.2.2 */ }
            attribute heat_of_ablation : SpecificEnergyValue =
                values.capsule_design.ablator.heat_of_ablation;
            attribute density : MassDensityValue = values.capsule_design.ablator.density;
            attribute reserve : Share = values.capsule_design.ablator.reserve;
            attribute insulation_ratio : Real = values.capsule_design.ablator.insulation_ratio;
        }
        attribute capsule_float_as_printed {
            @Model { name = "capsule.buoyancy"; }
            @Source { text = "Section 5.6.1"; }
            attribute masses {
                attribute flooded : MassValue = 211 [g];
            }
            attribute volume : VolumeValue = 246 [cm^3];
        }
        attribute capsule_fall_budget {
            @Model { name = "capsule.terminal_speed"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute drag_coefficient : Real = values.capsule_design.drag_coefficient;
        }
        attribute capsule_fall_whole {
            @Model { name = "capsule.terminal_speed"; }
            attribute mass : MassValue = capsule_body.mass;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute drag_coefficient : Real = values.capsule_design.drag_coefficient;
        }
        attribute capsule_fall_landed {
            @Model { name = "capsule.terminal_speed"; }
            attribute mass : MassValue = capsule_body.landed_mass;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute drag_coefficient : Real = values.capsule_design.drag_coefficient;
        }
        attribute capsule_chute_25km_10ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 25 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 10 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_25km_1ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 25 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 1 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_5km_10ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 5 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 10 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_5km_1ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 5 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 1 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_3km_10ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 3 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 10 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_3km_1ms {
            @Model { name = "capsule.parachute"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 3 [km] { doc /* Table 5.5 */ }
            attribute descent_speed : SpeedValue = 1 [m/s] { doc /* Table 5.5 */ }
            attribute drag_coefficient : Real = values.capsule_design.canopy_drag_coefficient;
        }
        attribute capsule_chute_flat {
            @Model { name = "capsule.parachute"; }
            @Source { text = "Sections 5.3.1 and 5.3.2"; }
            attribute mass : MassValue = values.capsule_design.sizing_mass;
            attribute altitude : LengthValue = 3 [km];
            attribute descent_speed : SpeedValue = 10 [m/s];
            attribute drag_coefficient : Real = 0.75;
            attribute diameter : LengthValue = 1 [ft];
            attribute fabric_thickness : LengthValue = 1 [mm];
            attribute packing_allowance : Share = 0.5;
        }
        attribute entry_textbook {
            @Model { name = "capsule.allen_eggers"; }
            @Source { text = "Table 10.6"; }
            attribute speed : SpeedValue = 7000 [m/s];
            attribute flight_path_angle : AngularMeasureValue = -20 [deg];
            attribute mass : MassValue = 115 [kg];
            attribute diameter : LengthValue = 0.3 [m];
            attribute drag_coefficient : Real = 1;
            attribute scale_height : LengthValue = 287 [J/(kg*K)] * 256 [K] / 9.81 [m/s^2];
            attribute exponents {
                attribute laminar : Real = 0.5;
                attribute turbulent : Real = 0.8;
                attribute mean : Real = 1;
            }
        }
        attribute footprint_grid {
            @Model { name = "capsule.footprint"; }
            @Source { text = "Table 5.3"; }
            attribute method : String = "grid";
            attribute altitude : LengthValue = values.capsule_design.release_altitude;
            attribute heading : AngularMeasureValue = values.capsule_design.heading;
            attribute latitude : AngularMeasureValue = values.capsule_design.latitude;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute speed {
                attribute low : SpeedValue = 7150 [m/s];
                attribute high : SpeedValue = 7910 [m/s];
                attribute distribution : String = "normal";
            }
            attribute flight_path_angle {
                attribute low : AngularMeasureValue = -0.5 [deg];
                attribute high : AngularMeasureValue = -0.3 [deg];
            }
            attribute mass {
                attribute low : MassValue = 130 [g];
                attribute high : MassValue = 150 [g];
            }
            attribute drag_coefficient {
                attribute low : Real = 0.8;
                attribute high : Real = 1.2;
            }
            attribute lift_coefficient {
                attribute low : Real = 0;
                attribute high : Real = 0.1;
            }
            attribute bank {
                attribute low : AngularMeasureValue = -180 [deg];
                attribute high : AngularMeasureValue = 180 [deg];
            }
            attribute density_error {
                attribute low : Share = -0.2;
                attribute high : Share = 0.2;
                attribute distribution : String = "normal";
            }
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute footprint_random {
            @Model { name = "capsule.footprint"; }
            @Source { text = "Table 5.3"; }
            attribute method : String = "random";
            attribute altitude : LengthValue = values.capsule_design.release_altitude;
            attribute heading : AngularMeasureValue = values.capsule_design.heading;
            attribute latitude : AngularMeasureValue = values.capsule_design.latitude;
            attribute diameter : LengthValue = spacecraft.payload.capsule.diameter;
            attribute samples : Real = 1200 { doc /* Section 5.1.6 */ }
            attribute coverage : Share = 0.98 { doc /* Section 5.1.6 */ }
            attribute speed {
                attribute low : SpeedValue = 7150 [m/s];
                attribute high : SpeedValue = 7910 [m/s];
                attribute distribution : String = "normal";
            }
            attribute flight_path_angle {
                attribute low : AngularMeasureValue = -0.5 [deg];
                attribute high : AngularMeasureValue = -0.3 [deg];
            }
            attribute mass {
                attribute low : MassValue = 130 [g];
                attribute high : MassValue = 150 [g];
            }
            attribute drag_coefficient {
                attribute low : Real = 0.8;
                attribute high : Real = 1.2;
            }
            attribute lift_coefficient {
                attribute low : Real = 0;
                attribute high : Real = 0.1;
            }
            attribute bank {
                attribute low : AngularMeasureValue = -180 [deg];
                attribute high : AngularMeasureValue = 180 [deg];
            }
            attribute density_error {
                attribute low : Share = -0.2;
                attribute high : Share = 0.2;
                attribute distribution : String = "normal";
            }
            attribute earth_radius : LengthValue = values.decay.earth_radius;
        }
        attribute lowest_orbit {
            @Model { name = "orbit.circular"; }
            attribute altitude : LengthValue = 125 [km] { doc /* Section 4.3.8 */ }
        }
        attribute wide_pass {
            @Model { name = "ttc.coverage"; }
            attribute elevation : AngularMeasureValue = 10 [deg] { doc /* Section 4.5.1 */ }
        }
        attribute shannon {
            @Model { name = "ttc.shannon"; }
            @Source { text = "Section 4.5.2"; }
            attribute snr : ScalarQuantityValue = 49.6 [dB];
            attribute data_rate : BinaryDigitRateValue = 4800 [bit/s];
        }
        attribute capacity_at_limit {
            @Model { name = "propulsion.capacity"; }
            attribute propellant : MassValue = refill.gas;
            attribute residual : MassValue = refill.residual;
            attribute isp : DurationValue = values.isp;
            attribute wet_mass : MassValue = values.mass_limit;
        }
        attribute nitrogen {
            @Model { name = "propulsion.cold_gas"; }
            @Source { text = "Table 4.18"; }
            attribute molar_mass : ScalarQuantityValue = 28 [g/mol];
            attribute gamma : Real = 1.404;
            attribute temperature : ThermodynamicTemperatureValue = values.gas.temperature;
            #computed attribute isp : DurationValue = 79.3177 [s];
        }
        attribute nitrogen_load {
            @Model { name = "propulsion.rocket"; }
            attribute delta_v : SpeedValue = propellant_sizing.delta_v;
            attribute isp : DurationValue = nitrogen.isp;
            attribute wet_mass : MassValue = values.mass_limit;
        }
        attribute oxygen {
            @Model { name = "propulsion.cold_gas"; }
            @Source { text = "Table 4.18"; }
            attribute molar_mass : ScalarQuantityValue = 32 [g/mol];
            attribute gamma : Real = 1.4;
            attribute temperature : ThermodynamicTemperatureValue = values.gas.temperature;
            #computed attribute isp : DurationValue = 74.4587 [s];
        }
        attribute oxygen_load {
            @Model { name = "propulsion.rocket"; }
            attribute delta_v : SpeedValue = propellant_sizing.delta_v;
            attribute isp : DurationValue = oxygen.isp;
            attribute wet_mass : MassValue = values.mass_limit;
        }
        attribute hydrogen {
            @Model { name = "propulsion.cold_gas"; }
            @Source { text = "Table 4.18"; }
            attribute molar_mass : ScalarQuantityValue = 2 [g/mol];
            attribute gamma : Real = 1.41;
            attribute temperature : ThermodynamicTemperatureValue = values.gas.temperature;
            #computed attribute isp : DurationValue = 295.229 [s];
        }
        attribute hydrogen_load {
            @Model { name = "propulsion.rocket"; }
            attribute delta_v : SpeedValue = propellant_sizing.delta_v;
            attribute isp : DurationValue = hydrogen.isp;
            attribute wet_mass : MassValue = values.mass_limit;
        }
        attribute circle {
            @Model { name = "orbit.circular"; }
            #computed attribute speed : SpeedValue = 7.71422 [km/s];
        }
    }

    @Override { inCase = "itemised"; input = "eps.electronics.mass"; text = "100 g"; }
    @Override { inCase = "itemised"; input = "eps.battery.mass"; text = "140 g"; }
    @Override { inCase = "itemised"; input = "aocs.sun_sensor.power"; text = "50 mW"; }
    @Override { inCase = "itemised"; input = "aocs.gyro.power"; text = "20 mW"; }
    @Override {
        inCase = "itemised";
        input = "array_area";
        text = "= array.effective_area * cells.life_factor";
    }
    @Override { inCase = "layout"; input = "payload.qb50.height"; text = "50 mm"; }
    @Override { inCase = "layout"; input = "payload.capsule.height"; text = "72 mm"; }
    @Override { inCase = "layout"; input = "payload.capsule.mass"; text = "330 g"; }
    @Override { inCase = "corrected"; input = "eps.electronics.mass"; text = "100 g"; }
    @Override { inCase = "corrected"; input = "eps.battery.mass"; text = "140 g"; }
    @Override { inCase = "corrected"; input = "propulsion.tank.mass"; text = "= tank.mass"; }
    @Override { inCase = "corrected"; input = "inertia.axial"; text = "= balance.inertia_min"; }
    @Override {
        inCase = "corrected";
        input = "inertia.transverse";
        text = "= balance.inertia_max";
    }
    @Override {
        inCase = "corrected";
        input = "inertia.tumbling";
        text = "= balance.inertia_max";
    }
    @Override {
        inCase = "corrected";
        input = "delta_v.manoeuvres.drag.delta_v";
        text = "= formation_keeping.delta_v";
    }
    @Override {
        inCase = "corrected";
        input = "delta_v.manoeuvres.along_track.delta_v";
        text = "= formation.along_track_delta_v";
    }
    @Override {
        inCase = "wide_throat";
        input = "nozzle.exit_area";
        text = "= 1500 um2 * nozzle.area_ratio";
    }
    @Override { inCase = "printed_links"; input = "downlink.rx_gain"; text = "-5.45 dBi"; }
    @Override { inCase = "printed_links"; input = "uplink.tx_gain"; text = "-11.7 dBi"; }
    @Override { inCase = "printed_links"; input = "ground.gain"; text = "= downlink.rx_gain"; }
    @Override {
        inCase = "forecast_network";
        input = "ground.contact";
        text = "= coverage.contact_per_orbit";
    }
    @Override { inCase = "printed_heat"; input = "altitude"; text = "150 km"; }
    @Override { inCase = "printed_heat"; input = "thermal.dissipation"; text = "15 W"; }
    @Override { inCase = "midsummer"; input = "cells.solar_flux"; text = "1317 W/m2"; }
    @Override {
        inCase = "midsummer";
        input = "array_area";
        text = "= array.effective_area * cells.life_factor";
    }
    @Override { inCase = "end_of_life"; input = "altitude"; text = "150 km"; }

    requirement <'DELTA-GS'> {
        doc /* Ground stations shall link mission control to the satellite. */
        @Record {
            status = "open";
            method = "review";
            topLevel = "true";
            subsystem = "Ground";
            level = "mission";
            source = "Section 10.1.1";
        }
        require 'DELTA-GS-1A';
        require 'DELTA-GS-2';
        require 'DELTA-GS-4';
    }

    requirement <'DELTA-GS-1A'> {
        doc /* The mission shall have the use of one or more ground stations. */
        @Record {
            status = "pass";
            method = "inspection";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.ground.stations >= 1 }
    }

    requirement <'DELTA-GS-1.1'> {
        doc /* Each station shall be reachable from mission control over the internet. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-GS-1.4'> {
        doc /* A station shall be able to receive. */
        @Record {
            status = "retired";
            retired = "Struck in the report as redundant.";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-GS-1.5'> {
        doc /* A station shall be able to transmit. */
        @Record {
            status = "retired";
            retired = "Struck in the report as redundant.";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-GS-2'> {
        doc /* A station shall deal with the satellite's data in the form in which it arrives. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require 'DELTA-GS-2.1';
        require 'DELTA-GS-2.2';
        require 'DELTA-GS-2.3';
        require 'DELTA-GS-2.4';
        require 'DELTA-GS-2.5';
    }

    requirement <'DELTA-GS-2.1'> {
        doc /* A station shall have room for a volume of data that is still to be set. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves the figure to the stations of the network.";
        }
        require 'DELTA-GS-2.1.1';
    }

    requirement <'DELTA-GS-2.1.1'> {
        doc /* A station shall keep its data for a time that is still to be set. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves the figure to the stations of the network.";
        }
    }

    requirement <'DELTA-GS-2.2'> {
        doc /* Stations shall receive at 4.8 kbit/s. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).";
        }
        require constraint { analyses.downlink.data_rate >= 4.8 [kbit/s] }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-GS-2.3'> {
        doc /* Stations shall transmit at 1.2 kbit/s. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "printed_links";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { analyses.uplink.data_rate >= 1.2 [kbit/s] }
        require #computed constraint {
            doc /* In the case printed_links */
            1200 [bit/s] >= 1.2 [kbit/s]
        }
        require constraint { analyses.uplink.margin >= 0 [dB] }
        require #computed constraint { doc /* In the case printed_links */ 10.7201 [dB] >= 0 [dB] }
    }

    requirement <'DELTA-GS-2.4'> {
        doc /* A station shall get through a volume of data that is still to be set. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves the figure to the stations of the network.";
        }
    }

    requirement <'DELTA-GS-2.5'> {
        doc /* The stations shall work as part of the GENSO network. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Ground";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-GS-4'> {
        doc /*
         * 8 Mbit or more of Delta's science data shall reach the station in Delft each
         * day.
         */
        @Record {
            status = "open";
            method = ("analysis", "demonstration");
            subsystem = "Ground";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "Delft alone sees too little of the orbit, and the report does not say what share of the network's data is passed on to it.";
        }
        require constraint { values.science_received * values.ground.forwarded >= 8 [Mbit/day] }
    }

    requirement <'DELTA-SS'> {
        doc /* A launcher and the two DelFFi satellites shall make up the space system. */
        @Record {
            status = "fail";
            method = "review";
            topLevel = "true";
            subsystem = "Mission";
            level = "mission";
            source = "Section 10.1.1";
        }
        require 'DELTA-LA';
        require 'DELTA-PAY';
        require 'DELTA-SB-ACS';
        require 'DELTA-SB-PWR';
        require 'DELTA-SB-PR';
        require 'DELTA-SB-COM';
        require 'DELTA-SB-STR';
        require 'DELTA-SB-CD';
    }

    requirement <'DELTA-LA'> {
        doc /* Delta and Phi shall both be carried to orbit by the launcher. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Launch";
            level = "system";
            source = "Section 10.1.1";
        }
        require 'DELTA-LA-1';
        require 'DELTA-LA-2';
        require 'DELTA-LA-3';
        require 'DELTA-LA-5';
    }

    requirement <'DELTA-LA-1'> {
        doc /* The satellites shall be released at an altitude of 320 km. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Launch";
            level = "system";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "The design takes this as given; only the launcher can show it.";
        }
    }

    requirement <'DELTA-LA-2'> {
        doc /* The satellites shall be released at an inclination of 98 deg. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Launch";
            level = "system";
            source = "Section 10.1.1";
            notes = "The design takes this as given; only the launcher can show it.";
        }
    }

    requirement <'DELTA-LA-3'> {
        doc /* As it re-enters, the launcher shall keep clear of the satellites' orbit. */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "Launch";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-LA-5'> {
        doc /* The satellites shall be released into a circular orbit. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Launch";
            level = "system";
            source = "Section 10.1.1";
            notes = "The design takes this as given; only the launcher can show it.";
        }
    }

    requirement <'DELTA-PAY'> {
        doc /* The payload shall work in space. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Payload";
            level = "system";
            source = "Section 10.1.1";
        }
        require 'DELTA-PAY-1';
        require 'DELTA-PAY-2';
        require 'DELTA-PAY-3';
        require 'DELTA-PAY-5';
        require 'DELTA-PAY-6';
        require 'DELTA-PAY-7';
        require 'DER-CAP';
    }

    requirement <'DELTA-PAY-1'> {
        doc /*
         * The payload shall carry the thermosphere instruments that the von Karman
         * Institute prescribes.
         */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Payload";
            level = "subsystem";
            priority = "key";
            source = "Section 10.1.1";
        }
        require 'DELTA-PAY-1-1';
    }

    requirement <'DELTA-PAY-1-1'> {
        doc /*
         * Each QB50 measurement shall carry its position to within 1 km and its time to
         * within 1 s.
         */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report gives no accuracy for the time tag.";
        }
        require constraint { spacecraft.aocs.gps.position_error <= 1 [km] }
        require constraint { spacecraft.aocs.gps.time_error <= 1 [s] }
    }

    requirement <'DELTA-PAY-2'> {
        doc /* A 3U CubeSat shall have room for the payload. */
        @Record {
            status = "pass";
            method = ("analysis", "inspection");
            cases = "layout";
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { spacecraft.'height.total' <= values.stack_limit }
        require #computed constraint { doc /* In the case layout */ 334 [mm] <= 340.5 [mm] }
        require constraint { spacecraft.payload.capsule.diameter <= values.bay_width }
        require #computed constraint { doc /* In the case layout */ 96 [mm] <= 98 [mm] }
    }

    requirement <'DELTA-PAY-3'> {
        doc /* The satellite shall carry the QB50 unit, which weighs 600 g. */
        @Record {
            status = "pass";
            method = ("analysis", "inspection");
            cases = "layout";
            subsystem = "Payload";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "The budgets must set aside its mass, and the room of DELTA-STR-7.";
        }
        require constraint { spacecraft.payload.qb50.totalMass >= 600 [g] }
        require #computed constraint { doc /* In the case layout */ 600 [g] >= 600 [g] }
        require constraint { values.qb50_room >= 500 [cm^3] }
        require #computed constraint { doc /* In the case layout */ 542.626 [cm^3] >= 500 [cm^3] }
    }

    requirement <'DELTA-PAY-5'> {
        doc /*
         * While it operates, the payload shall tolerate its temperatures, -20 degC to 40
         * degC.
         */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Payload";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "The unit is rated for just this range (Table 4.29). DELTA-STR-6.1 says how hot it gets.";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 40 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 40 ['°C_abs']
        }
    }

    requirement <'DELTA-PAY-6'> {
        doc /* On standby, the payload shall tolerate -30 degC to 65 degC. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Payload";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "The report asserts this and gives no standby rating.";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-PAY-7'> {
        doc /* The re-entry experiment shall leave the QB50 mission and its unit undisturbed. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-SB-ACS'> {
        doc /* The bus shall provide attitude control, guidance and navigation. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "AOCS";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-ACS';
    }

    requirement <'DELTA-SB-PWR'> {
        doc /* The bus shall provide electrical power. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "EPS";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-PWR';
    }

    requirement <'DELTA-SB-PR'> {
        doc /* The bus shall provide propulsion. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "Propulsion";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-PR';
    }

    requirement <'DELTA-SB-COM'> {
        doc /* The bus shall provide a radio link to the ground. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "TT&C";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-COM';
    }

    requirement <'DELTA-SB-STR'> {
        doc /* The bus shall provide a structure that holds subsystems and payload together. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "Structure";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-STR';
    }

    requirement <'DELTA-SB-CD'> {
        doc /* The bus shall provide command and data handling. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "C&DH";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-CD';
    }

    requirement <'DELTA-ACS'> {
        doc /* A subsystem shall determine and control the attitude and the orbit. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-ACS-1';
        require 'DELTA-ACS-2';
        require 'DELTA-ACS-3';
        require 'DELTA-ACS-4';
        require 'DELTA-ACS-5';
        require 'DER-ACS-1';
        require 'DER-ACS-2';
        require 'DER-ACS-3';
        require 'DER-ACS-4';
    }

    requirement <'DELTA-ACS-1'> {
        doc /* Every axis shall be pointed to within 2.5 deg. */
        @Record {
            status = "fail";
            method = ("analysis", "test");
            subsystem = "AOCS";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "In eclipse only the magnetometer and the gyro are left, and 4.3.11 gives them twice the limit. Section 4.3.4 accepts that, as the accuracy is needed only for a burn, but the requirement makes no such exception.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.pointing.sun <= 2.5 [deg] }
        require constraint { analyses.pointing.eclipse <= 2.5 [deg] }
    }

    requirement <'DELTA-ACS-2'> {
        doc /* The bus shall recover from a rotation of 10 deg/s about any axis. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Sections 10.1.1 and 4.3.3";
            notes = "The matrix misprints the unit as rad/s. Section 4.3.3 quotes this requirement with 10 deg/s, and with two days to recover.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.tumble_rate >= 10 [deg/s] }
        require constraint { values.detumble_time <= 2 [day] }
    }

    requirement <'DELTA-ACS-3'> {
        doc /* Position shall be known to within 1 km, both absolutely and relative to Phi. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The relative error is taken as that of two like receivers, added.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { spacecraft.aocs.gps.position_error <= 1 [km] }
        require constraint { 2 * spacecraft.aocs.gps.position_error <= 1 [km] }
    }

    requirement <'DELTA-ACS-4'> {
        doc /* The attitude about every axis shall be known to within 2.5 deg. */
        @Record {
            status = "fail";
            method = ("analysis", "test");
            subsystem = "AOCS";
            level = "subsystem";
            priority = "key";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.attitude_knowledge.sun <= 2.5 [deg] }
        require constraint { values.attitude_knowledge.eclipse <= 2.5 [deg] }
    }

    requirement <'DELTA-ACS-5'> {
        doc /* Guidance and navigation shall be able to hold the formation. */
        @Record {
            status = "fail";
            method = ("analysis", "demonstration");
            subsystem = "AOCS";
            level = "subsystem";
            priority = "key";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-ACS-5.1';
        require 'DELTA-ACS-5.2';
        require 'DELTA-ACS-5.5';
        require 'DELTA-ACS-5.6';
    }

    requirement <'DELTA-ACS-5.1'> {
        doc /* Delta and Phi shall be brought to within 1000 km of each other along the track. */
        @Record {
            status = "fail";
            method = ("analysis", "demonstration");
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The planned drag manoeuvre opens three times the gap. A smaller angle of attack or a shorter manoeuvre would do.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            analyses.formation_tumble.separation + analyses.formation_acquisition.distance <= values.formation.separation
        }
    }

    requirement <'DELTA-ACS-5.2'> {
        doc /*
         * The two satellites shall be held in a control window of 100 km, give or take 10
         * km.
         */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report does not simulate the control loop, and its firings are too slow to be impulses (DER-PR-1).";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-ACS-5.5'> {
        doc /* Delta alone shall hold the formation if Phi loses its attitude control. */
        @Record {
            status = "fail";
            method = "analysis";
            cases = "corrected";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "Delta then flies the manoeuvres of both satellites (4.8.2). The radial burns that the report plans cost five times their entry in Table 3.5; tangential ones would cost less.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.delta_v.total <= values.delta_v_available }
        require #computed constraint {
            doc /* In the case corrected */
            21.3944 [m/s] <= 14.7706 [m/s]
        }
    }

    requirement <'DELTA-ACS-5.6'> {
        doc /* Actively controlled formation flight shall be shown for 7 days. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The propellant for it is checked by DER-PR-3.";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-PWR'> {
        doc /* A subsystem shall supply all of Delta's electrical power. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-PWR-1';
        require 'DELTA-PWR-2';
        require 'DELTA-PWR-3';
        require 'DELTA-PWR-4';
        require 'DELTA-PWR-5';
        require 'DER-PWR-1';
        require 'DER-PWR-2';
    }

    requirement <'DELTA-PWR-1'> {
        doc /* The battery shall hold 20 Wh. */
        @Record {
            status = "pass";
            method = ("inspection", "test");
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { spacecraft.eps.battery.capacity >= 20 [Wh] }
    }

    requirement <'DELTA-PWR-2'> {
        doc /* The supply shall deliver a peak of 15.73 W. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The figure is the load of formation flight during an ignition, if the transmitter is off. The report leaves peaks to the battery and gives no rating. Everything on at once would draw 18 W.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.peak_rating >= 15.73 [W] }
    }

    requirement <'DELTA-PWR-3'> {
        doc /*
         * Delta shall survive 24 months switched off, with no charging, inspection or
         * functional test.
         */
        @Record {
            status = "open";
            method = "test";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-PWR-4'> {
        doc /* All electronics shall be off for the launch. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-PWR-4.1';
    }

    requirement <'DELTA-PWR-4.1'> {
        doc /* For the launch, the battery shall be either wholly isolated or empty. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-PWR-5'> {
        doc /* The supply shall sustain 4.5 W, averaged over an orbit. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = ("itemised", "midsummer", "end_of_life");
            subsystem = "EPS";
            level = "subsystem";
            priority = "key";
            source = "Section 10.1.1";
            notes = "Marginal in the worst orbit. The itemised loads need the array that the cells add up to, not the smaller one of Table 4.4. So does the weaker Sun of midsummer. DER-PWR-3 flies the mission.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.power_supply >= 4.5 [W] }
        require #computed constraint { doc /* In the case itemised */ 5.06238 [W] >= 4.5 [W] }
        require #computed constraint { doc /* In the case midsummer */ 4.89512 [W] >= 4.5 [W] }
        require #computed constraint { doc /* In the case end_of_life */ 4.55621 [W] >= 4.5 [W] }
        require constraint {
            max(spacecraft.'power.detumble.average', max(spacecraft.'power.formation.average', max(spacecraft.'power.normal.average', spacecraft.'power.safe.average'))) <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 4.68097 [W] <= 5.06238 [W] }
        require #computed constraint { doc /* In the case midsummer */ 4.47697 [W] <= 4.89512 [W] }
        require #computed constraint {
            doc /* In the case end_of_life */
            4.47697 [W] <= 4.55621 [W]
        }
    }

    requirement <'DELTA-PWR5.1'> {
        doc /* The supply shall give attitude and orbit control a mean of 2.1 W. */
        @Record {
            status = "open";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The id is as printed. Detumbling fits this share with the sun sensors of Appendix D, and not with those of Table 4.9.";
        }
        @Field { key = "reported"; text = "met"; }
        #computed attribute figure1 {
            @Formula {
                text = "max(aocs.power.detumble.average, aocs.power.formation.average, aocs.power.normal.average, aocs.power.safe.average) - max(aocs.sun_sensor.power.detumble.average, aocs.sun_sensor.power.formation.average, aocs.sun_sensor.power.normal.average, aocs.sun_sensor.power.safe.average) + sun_sensor_power";
            }
        }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.aocs.'power.formation.estimate' + values.'allocation'.aocs <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 4.12731 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.aocs.'power.detumble.average', max(spacecraft.aocs.'power.formation.average', max(spacecraft.aocs.'power.normal.average', spacecraft.aocs.'power.safe.average'))) - max(sum(spacecraft.aocs.sun_sensor.'power.detumble.average'), max(sum(spacecraft.aocs.sun_sensor.'power.formation.average'), max(sum(spacecraft.aocs.sun_sensor.'power.normal.average'), sum(spacecraft.aocs.sun_sensor.'power.safe.average')))) + values.sun_sensor_power <= values.'allocation'.aocs
        }
        require #computed constraint { doc /* In the case itemised */ figure1 <= 2.1 [W] }
    }

    requirement <'DELTA-PWR-5.2'> {
        doc /* The supply shall give its own electronics a mean of 0.063 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.eps.'power.formation.estimate' + values.'allocation'.eps <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 3.90081 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.eps.'power.detumble.average', max(spacecraft.eps.'power.formation.average', max(spacecraft.eps.'power.normal.average', spacecraft.eps.'power.safe.average'))) <= values.'allocation'.eps
        }
        require #computed constraint { doc /* In the case itemised */ 0.063 [W] <= 0.063 [W] }
    }

    requirement <'DELTA-PWR-5.3'> {
        doc /* The supply shall give propulsion, in formation flight, a mean of 0.255 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.propulsion.'power.formation.estimate' + values.'allocation'.propulsion <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 4.0845 [W] <= 5.06238 [W] }
        require constraint {
            spacecraft.propulsion.'power.formation.average' <= values.'allocation'.propulsion
        }
        require #computed constraint { doc /* In the case itemised */ 0.07131 [W] <= 0.255 [W] }
    }

    requirement <'DELTA-PWR-5.4'> {
        doc /* The supply shall give the structure a mean of 0.25 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.structure.'power.formation.estimate' + values.'allocation'.structure <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 3.90081 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.structure.'power.detumble.average', max(spacecraft.structure.'power.formation.average', max(spacecraft.structure.'power.normal.average', spacecraft.structure.'power.safe.average'))) <= values.'allocation'.structure
        }
        require #computed constraint { doc /* In the case itemised */ 0.25 [W] <= 0.25 [W] }
    }

    requirement <'DELTA-PWR-5.5'> {
        doc /* The supply shall give the radios a mean of 1.7 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.ttc.'power.formation.estimate' + values.'allocation'.ttc <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 4.23081 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.ttc.'power.detumble.average', max(spacecraft.ttc.'power.formation.average', max(spacecraft.ttc.'power.normal.average', spacecraft.ttc.'power.safe.average'))) <= values.'allocation'.ttc
        }
        require #computed constraint { doc /* In the case itemised */ 1.37 [W] <= 1.7 [W] }
    }

    requirement <'DELTA-PWR-5.6'> {
        doc /* The supply shall give command and data handling a mean of 0.167 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.cdh.'power.formation.estimate' + values.'allocation'.cdh <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 3.90081 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.cdh.'power.detumble.average', max(spacecraft.cdh.'power.formation.average', max(spacecraft.cdh.'power.normal.average', spacecraft.cdh.'power.safe.average'))) <= values.'allocation'.cdh
        }
        require #computed constraint { doc /* In the case itemised */ 0.167 [W] <= 0.167 [W] }
    }

    requirement <'DELTA-PWR-5.7'> {
        doc /* The supply shall give the QB50 unit a mean of 0.53 W. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            spacecraft.'power.formation.estimate' - spacecraft.payload.qb50.'power.formation.estimate' + values.'allocation'.qb50 <= values.power_supply
        }
        require #computed constraint { doc /* In the case itemised */ 4.32481 [W] <= 5.06238 [W] }
        require constraint {
            max(spacecraft.payload.qb50.'power.detumble.average', max(spacecraft.payload.qb50.'power.formation.average', max(spacecraft.payload.qb50.'power.normal.average', spacecraft.payload.qb50.'power.safe.average'))) <= values.'allocation'.qb50
        }
        require #computed constraint { doc /* In the case itemised */ 0.106 [W] <= 0.53 [W] }
    }

    requirement <'DELTA-PWR-5.8'> {
        doc /* The supply shall give the re-entry capsule a mean of 0 W. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            max(spacecraft.payload.capsule.'power.detumble.average', max(spacecraft.payload.capsule.'power.formation.average', max(spacecraft.payload.capsule.'power.normal.average', spacecraft.payload.capsule.'power.safe.average'))) <= values.'allocation'.capsule
        }
    }

    requirement <'DELTA-PR'> {
        doc /* A subsystem shall give Delta thrust. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-PR-1';
        require 'DELTA-PR-2';
        require 'DELTA-PR-3';
        require 'DER-PR-1';
        require 'DER-PR-2';
        require 'DER-PR-3';
    }

    requirement <'DELTA-PR-1'> {
        doc /* The satellite shall hold no more than 100 Wh of chemical energy. */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "Propulsion";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "The report gives no energy for the gas generators or for the capsule's battery.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.chemical_energy <= 100 [Wh] }
    }

    requirement <'DELTA-PR-2'> {
        doc /* The thrusters shall deliver 15 m/s in all. */
        @Record {
            status = "fail";
            method = ("analysis", "test");
            cases = ("itemised", "corrected");
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The gas left in the tank at the lowest working pressure cannot be used.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.delta_v_available >= 15 [m/s] }
        require #computed constraint { doc /* In the case itemised */ 15.0554 [m/s] >= 15 [m/s] }
        require #computed constraint { doc /* In the case corrected */ 14.7706 [m/s] >= 15 [m/s] }
    }

    requirement <'DELTA-PR-3'> {
        doc /*
         * Each thruster shall point within 25 deg of the normal to its face of the
         * satellite.
         */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-COM'> {
        doc /* A subsystem shall keep the satellite in touch with the ground stations. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-COM-1';
        require 'DELTA-COM-2';
        require 'DELTA-COM-3';
        require 'DELTA-COM-6B';
        require 'DELTA-COM-7';
        require 'DELTA-COM-8';
        require 'DER-COM-1';
        require 'DER-COM-2';
        require 'DER-COM-3';
    }

    requirement <'DELTA-COM-1'> {
        doc /* The antenna shall reach a gain that is still to be set. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report sets none, as its antennas are omnidirectional.";
        }
        @Field { key = "reported"; text = "not met"; }
    }

    requirement <'DELTA-COM-2'> {
        doc /* On both links the signal shall stand at least 2.4 dB above the noise. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "TT&C";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "In 4.5.3 the figure is the Eb/N0 for one bit error in a hundred thousand, but BPSK loses three bits in a hundred there. Both links exceed it, yet with the printed Eb/N0 the downlink misses the true threshold, which the last check holds.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.downlink.ebn0 >= 2.4 [dB] }
        require constraint { analyses.uplink.ebn0 >= 2.4 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-COM-3'> {
        doc /* The radio link shall work in both directions. */
        @Record {
            status = "open";
            method = ("analysis", "demonstration");
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
        require constraint { analyses.uplink.margin >= 0 [dB] }
    }

    requirement <'DELTA-COM-6B'> {
        doc /* The satellite shall be in contact for 36 min or more of each orbit. */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report says that this cannot be checked until the number of stations is known. The 100 that it forecasts would give at most 29 min at the elevation for which the links are sized, as the case `forecast_network` shows; 123 could be enough.";
        }
        @Field { key = "reported"; text = "not met"; }
        require constraint { values.ground.contact >= 36 [SI::min] }
    }

    requirement <'DELTA-COM-6.1'> {
        doc /* The uplink shall carry 1.2 kbit/s or more. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "printed_links";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.uplink.data_rate >= 1.2 [kbit/s] }
        require #computed constraint {
            doc /* In the case printed_links */
            1200 [bit/s] >= 1.2 [kbit/s]
        }
        require constraint { analyses.uplink.margin >= 0 [dB] }
        require #computed constraint { doc /* In the case printed_links */ 10.7201 [dB] >= 0 [dB] }
    }

    requirement <'DELTA-COM-6.2'> {
        doc /* The downlink shall carry 4.8 kbit/s or more. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "BPSK at this rate does not fit the channel that 4.5.2 allows, which DER-COM-3 judges.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.downlink.data_rate >= 4.8 [kbit/s] }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-COM-6.3'> {
        doc /* The downlink shall identify the satellite uniquely. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-COM-7'> {
        doc /* The satellite shall be able to get data to the ground. */
        @Record {
            status = "open";
            method = ("analysis", "demonstration");
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-COM-8'> {
        doc /* The satellite shall be able to get data from the ground. */
        @Record {
            status = "pass";
            method = ("analysis", "demonstration");
            cases = "printed_links";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.uplink.margin >= 0 [dB] }
        require #computed constraint { doc /* In the case printed_links */ 10.7201 [dB] >= 0 [dB] }
    }

    requirement <'DELTA-STR'> {
        doc /* A structure shall hold the subsystems and the payload intact. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-STR-1';
        require 'DELTA-STR-3';
        require 'DELTA-STR-4';
        require 'DELTA-STR-5';
        require 'DELTA-STR-6';
        require 'DELTA-STR-7';
        require 'DELTA-STR-9';
        require 'DELTA-STR-10';
        require 'DELTA-STR-11';
    }

    requirement <'DELTA-STR-1'> {
        doc /*
         * At launch the bus shall measure 100.0 mm square, to 0.1 mm, and 340.5 mm long,
         * to 0.3 mm.
         */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Structure";
            level = "system";
            priority = "key";
            source = "Section 10.1.1";
            notes = "Table 4.1 gives the size only to the centimetre.";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-STR-1.1';
        require 'DELTA-STR-1.2';
        require 'DER-STR-1';
    }

    requirement <'DELTA-STR-1.1'> {
        doc /* No surface of the bus shall be able to cold-weld to the launcher. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-STR-1.2'> {
        doc /* The bus itself shall hold down everything that deploys. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-STR-3'> {
        doc /* The first natural frequency of the bus shall lie above 90 Hz. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
    }

    requirement <'DELTA-STR-4'> {
        doc /* The bus shall bear the loads of its working life. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require 'DELTA-STR-4.1';
        require 'DELTA-STR-4.2';
        require 'DELTA-STR-4.3';
        require 'DELTA-STR-4.4';
        require 'DELTA-STR-4.5';
        require 'DER-STR-2';
    }

    requirement <'DELTA-STR-4.1'> {
        doc /* The bus shall bear a launch acceleration of 8.3 g0 along each axis. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
    }

    requirement <'DELTA-STR-4.2'> {
        doc /* The bus shall bear the force of its thrusters, which is put at 37 mN. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "No strength is calculated, and 10.1.2 leaves this to a test. Section 4.4.3 has up to 61 mN.";
        }
        require constraint { spacecraft.structure.proven_thrust >= 37 [mN] }
        require constraint { spacecraft.structure.proven_thrust >= values.thrust_max }
    }

    requirement <'DELTA-STR-4.3'> {
        doc /* The structure shall meet Table 3 of the QB50 system requirements. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
    }

    requirement <'DELTA-STR-4.4'> {
        doc /* The structure shall meet Table 4 of the QB50 system requirements. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
    }

    requirement <'DELTA-STR-4.5'> {
        doc /*
         * The structure shall meet Table 5 of the QB50 system requirements, with credit
         * for the damping of shocks on their way through it.
         */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
    }

    requirement <'DELTA-STR-5'> {
        doc /* Only materials fit for space shall be used. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-STR-5.1'> {
        doc /* Materials shall tolerate a dose of 70 mSv. */
        @Record {
            status = "retired";
            retired = "Struck in the report as irrelevant.";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-STR-5.2'> {
        doc /* Materials shall tolerate a range of temperatures that is still to be set. */
        @Record {
            status = "retired";
            retired = "Struck in the report as irrelevant.";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-STR-6'> {
        doc /* The bus shall control its temperature. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require 'DELTA-STR-6.1';
        require 'DER-STR-3';
    }

    requirement <'DELTA-STR-6.1'> {
        doc /* The working bus shall stay between -20 degC and 40 degC. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "With the 5.07 W that the subsystems may draw, full sun gives 38 degC, and the report prints 39 degC. The 15 W of Table 4.28 would give 49 degC (the case `printed_heat`), but the array cannot supply them.";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 40 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 40 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.1'> {
        doc /* Attitude and orbit control shall stay between -20 degC and 40 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 40 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 40 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.2'> {
        doc /* The power system shall stay between -20 degC and 60 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The range is that of the electronics and the battery (Table 4.29), not of the cells.";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 60 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 60 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.3'> {
        doc /* Propulsion shall stay between -20 degC and 40 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 40 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 40 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.4'> {
        doc /* The structure shall stay between -40 degC and 80 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-40) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-40) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 80 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 80 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.5'> {
        doc /* The radios shall stay between -20 degC and 50 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 50 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 50 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.6'> {
        doc /* The QB50 unit shall stay between -20 degC and 40 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 40 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 40 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-6.1.7'> {
        doc /* Command and data handling shall stay between -20 degC and 85 degC in operation. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        require constraint { values.temperature.coldest >= (-20) ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            (-12.3098) ['°C_abs'] >= (-20) ['°C_abs']
        }
        require constraint { values.temperature.hottest <= 85 ['°C_abs'] }
        require #computed constraint {
            doc /* In the case end_of_life */
            37.8852 ['°C_abs'] <= 85 ['°C_abs']
        }
    }

    requirement <'DELTA-STR-7'> {
        doc /* 500 cm3 shall be free for the QB50 unit. */
        @Record {
            status = "pass";
            method = ("analysis", "inspection");
            cases = "layout";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The unit's own slot in Table 2.5b is too small; it needs most of the spare height too.";
        }
        require constraint { values.qb50_room >= 500 [cm^3] }
        require #computed constraint { doc /* In the case layout */ 542.626 [cm^3] >= 500 [cm^3] }
    }

    requirement <'DELTA-STR-9'> {
        doc /* The bus shall offer the means to mount the subsystems. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-STR-10'> {
        doc /* The satellite shall weigh no more than 3600 g. */
        @Record {
            status = "fail";
            method = ("analysis", "test");
            cases = ("itemised", "layout", "corrected");
            subsystem = "Structure";
            level = "system";
            priority = "key";
            source = "Section 10.1.1";
            notes = "The summary table leaves out the battery and the power electronics, and the tank weighs four times its entry. Either flaw alone fits the limit, but not both. The tank's mass follows from the size, wall and metal that 4.4.3 gives. Without it, the whole power system and the capsule bay of Table 6.2 are too heavy as well.";
        }
        require constraint { spacecraft.totalMass <= values.mass_limit }
        require #computed constraint { doc /* In the case itemised */ 3557 [g] <= 3600 [g] }
        require #computed constraint { doc /* In the case layout */ 3497 [g] <= 3600 [g] }
        require #computed constraint { doc /* In the case corrected */ 3624.87 [g] <= 3600 [g] }
    }

    requirement <'DELTA-STR-11'> {
        doc /* The centre of mass shall lie within 20 mm of the geometric centre. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = ("itemised", "layout", "corrected");
            subsystem = "Structure";
            level = "system";
            source = "Section 10.1.1";
        }
        require constraint { analyses.balance.offset <= 20 [mm] }
        require #computed constraint { doc /* In the case itemised */ 14.3372 [mm] <= 20 [mm] }
        require #computed constraint { doc /* In the case layout */ 10.2595 [mm] <= 20 [mm] }
        require #computed constraint { doc /* In the case corrected */ 14.3122 [mm] <= 20 [mm] }
    }

    requirement <'DELTA-CD'> {
        doc /* A subsystem shall handle the commands and the data. */
        @Record {
            status = "fail";
            method = "review";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-CD-1';
        require 'DELTA-CD-2';
        require 'DELTA-CD-3';
        require 'DELTA-CD-4';
        require 'DELTA-CD-5A';
        require 'DELTA-CD-6';
        require 'DELTA-CD-7';
        require 'DER-CD-1';
        require 'DER-CD-2';
    }

    requirement <'DELTA-CD-1'> {
        doc /* The processor shall run at 8 MHz or faster. */
        @Record {
            status = "pass";
            method = "inspection";
            subsystem = "C&DH";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { spacecraft.cdh.computer.clock >= 8 [MHz] }
    }

    requirement <'DELTA-CD-2'> {
        doc /* There shall be storage for 1.9 GB. */
        @Record {
            status = "pass";
            method = "inspection";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "One card is counted; the other is its spare.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { spacecraft.cdh.card#(1).capacity >= 1.9 [GB] }
    }

    requirement <'DELTA-CD-3'> {
        doc /* Orbit data and telemetry shall be logged every 60 s. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The data budget takes this interval as given; only the software can show it.";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-CD-4'> {
        doc /* All systems shall be on within 30 min of release. */
        @Record {
            status = "fail";
            method = ("analysis", "demonstration");
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report itself marks this as not met. Its timeline starts nothing in the first hour, and the radios and the payload only after detumbling.";
        }
        @Field { key = "reported"; text = "not met"; }
        require constraint {
            max(values.switch_on.aocs, max(values.switch_on.cdh, max(values.switch_on.eps, max(values.switch_on.qb50, values.switch_on.ttc)))) <= 30 [SI::min]
        }
    }

    requirement <'DELTA-CD-5A'> {
        doc /* The satellite shall deliver the data that ground control needs. */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "Sending each orbit's data once takes the contact of DELTA-COM-6B, which is not known yet.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint {
            analyses.data_return.effective_rate * values.ground.contact >= analyses.data.per_period
        }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-CD-5.2'> {
        doc /* 8 Mbit or more of science data shall go down to the network each day. */
        @Record {
            status = "open";
            method = ("analysis", "demonstration");
            subsystem = "C&DH";
            level = "subsystem";
            priority = "critical";
            source = "Section 10.1.1";
            notes = "With science sent first and once, a tenth of the network's greatest possible contact is enough. Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { values.science_received >= 8 [Mbit/day] }
        require constraint { analyses.downlink.margin >= 0 [dB] }
        require constraint { values.station_margin >= 0 [dB] }
    }

    requirement <'DELTA-CD-5.3'> {
        doc /* The satellite shall send further data when a station asks for it. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-CD-6'> {
        doc /* Every computer clock shall keep UTC (GMT) and no other time. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-CD-7'> {
        doc /*
         * From launch preparation through launch, flight and ground support equipment
         * shall tolerate fields of 10 V/m (to be confirmed) between 10 kHz and 40 GHz.
         */
        @Record {
            status = "open";
            method = "test";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The report leaves this to a test on hardware.";
        }
        @Field { key = "reported"; text = "not met"; }
    }

    requirement <'DELTA-C-1'> {
        doc /* The mission as a whole shall keep to its budget. */
        @Record {
            status = "open";
            method = "review";
            topLevel = "true";
            subsystem = "Programme";
            level = "mission";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-C-1.1';
        require 'DELTA-C-1.3';
    }

    requirement <'DELTA-C-1.1'> {
        doc /* Development, production and operations together shall cost no more than 2 MEUR. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
            notes = "The launch is paid by others (9.2).";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { spacecraft.'cost.total' <= values.cost_limit }
    }

    requirement <'DELTA-C-1.2'> {
        doc /* Operations shall cost no more than a sum that is still to be set. */
        @Record {
            status = "retired";
            retired = "Struck in the report as a duplicate.";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-1.3'> {
        doc /* Phases 0 and A shall take no more than 3600 working hours. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
            notes = "The report gives no count of the hours spent.";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-C-2'> {
        doc /* The mission shall be safe. */
        @Record {
            status = "open";
            method = "review";
            topLevel = "true";
            subsystem = "Programme";
            level = "mission";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-C-2.2';
        require 'DELTA-C-2.3';
    }

    requirement <'DELTA-C-2.1'> {
        doc /*
         * The satellite shall be predicted to miss other objects by a distance that is
         * still to be set.
         */
        @Record {
            status = "retired";
            retired = "Struck in the report as not needed.";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-2.2'> {
        doc /*
         * Outside its normal, communication, detumbling and formation modes, the satellite
         * shall fall back to safe mode.
         */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-C-2.3'> {
        doc /* The satellite shall be free of pyrotechnics. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-C-3'> {
        doc /* The mission shall be run sustainably. */
        @Record {
            status = "open";
            method = "review";
            topLevel = "true";
            subsystem = "Programme";
            level = "mission";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
        require 'DELTA-C-3.1';
        require 'DELTA-C-3.2';
        require 'DELTA-C-3.4';
        require 'DELTA-C-3.6';
        require 'DELTA-C-3.7';
    }

    requirement <'DELTA-C-3.1'> {
        doc /* The satellite shall re-enter within 25 years of the end of its mission. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
            notes = "Counted from release, in the attitude of least drag.";
        }
        @Field { key = "reported"; text = "met"; }
        require constraint { analyses.lifetime_nose_on.lifetime <= 25 [yr] }
    }

    requirement <'DELTA-C-3.2'> {
        doc /* Nothing on the US EPA's list of hazardous waste shall be on board. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-C-3.4'> {
        doc /* All materials shall keep for two years of storage once assembled. */
        @Record {
            status = "open";
            method = "inspection";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        @Field { key = "reported"; text = "met"; }
    }

    requirement <'DELTA-C-3.6'> {
        doc /* All materials shall be low in outgassing. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        require 'DELTA-C-3.6.1';
        require 'DELTA-C-3.6.2';
    }

    requirement <'DELTA-C-3.6.1'> {
        doc /* No material shall have a total mass loss above 1.0 %. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-3.6.2'> {
        doc /*
         * No material shall give off more than 0.1 % as collected volatile condensable
         * material.
         */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-3.7'> {
        doc /* Neither release nor operation shall leave avoidable debris in orbit. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-4'> {
        doc /* The mission shall keep to its schedule. */
        @Record {
            status = "open";
            method = "review";
            topLevel = "true";
            subsystem = "Programme";
            level = "mission";
            source = "Section 10.1.1";
        }
        require 'DELTA-C-4.2';
        require 'DELTA-C-4.3';
        require 'DELTA-C-4.4';
        require 'DELTA-C-4.5';
        require 'DELTA-C-4.6';
        require 'DELTA-C-4.7';
    }

    requirement <'DELTA-C-4.2'> {
        doc /* Launch shall take place in April 2015. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
            notes = "QB50 and the launch provider set the date.";
        }
        require 'DELTA-C-4.2.1';
        require 'DELTA-C-4.2.2';
    }

    requirement <'DELTA-C-4.2.1'> {
        doc /* The satellite shall be built and verified 3 months or more ahead of launch. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-4.2.2'> {
        doc /* The launcher shall be ready ahead of launch by a time that is still to be set. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-4.3'> {
        doc /* Phases 0 and A shall end before 2 July 2013. */
        @Record {
            status = "open";
            method = "review";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-4.4'> {
        doc /* Initialisation shall be over within 9 days of release. */
        @Record {
            status = "pass";
            method = ("analysis", "demonstration");
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
            notes = "A day to detumble, and then the time in which the planned attitudes open the gap.";
        }
        require constraint { values.detumble_time <= values.decay.tumble_time }
        require constraint { values.formation.initialisation_time <= 9 [day] }
    }

    requirement <'DELTA-C-4.5'> {
        doc /* The formation demonstration shall last 7 days. */
        @Record {
            status = "pass";
            method = ("analysis", "demonstration");
            cases = "corrected";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
        require constraint { values.formation.keeping_time >= 7 [day] }
        require #computed constraint { doc /* In the case corrected */ 7 [day] >= 7 [day] }
        require constraint { analyses.lifetime_as_built.lifetime >= values.formation_end }
        require #computed constraint { doc /* In the case corrected */ 121.9 [day] >= 16 [day] }
        require constraint { values.delta_v_share <= values.delta_v_available }
        require #computed constraint {
            doc /* In the case corrected */
            10.6972 [m/s] <= 14.7706 [m/s]
        }
    }

    requirement <'DELTA-C-4.6'> {
        doc /* The formation demonstration shall follow straight on from initialisation. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Programme";
            level = "system";
            source = "Section 10.1.1";
        }
    }

    requirement <'DELTA-C-4.7'> {
        doc /* The mission shall operate for 3 months. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "Programme";
            level = "system";
            priority = "key";
            source = "Section 10.1.1";
            notes = "This needs the nose into the flow from the ninth day on, and the solar activity of 2004.";
        }
        require constraint { analyses.lifetime_as_built.lifetime >= 3 [month] }
    }

    requirement <'DER-ACS-1'> {
        doc /* The torquers shall stop a tumble of 10 deg/s within 2 days. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "corrected";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 4.3.3";
            tags = "derived";
        }
        require constraint { values.detumble_time <= 2 [day] }
        require #computed constraint {
            doc /* In the case corrected */
            63.6158 [SI::min] <= 2 [day]
        }
    }

    requirement <'DER-ACS-2'> {
        doc /* Each torquer shall have ten times the dipole that cancels the disturbances. */
        @Record {
            status = "fail";
            method = "analysis";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 4.3.7";
            notes = "The torquer is only as strong as the residual dipole that it has to cancel.";
            tags = "derived";
        }
        require constraint {
            analyses.torquer_sizing.required_dipole <= spacecraft.aocs.torquers.dipole
        }
    }

    requirement <'DER-ACS-3'> {
        doc /* Each wheel shall outdo all steady disturbance torques together. */
        @Record {
            status = "fail";
            method = "analysis";
            cases = "end_of_life";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 4.3.11";
            notes = "The magnetic torque is twenty times what the report finds. At the end of life, drag is larger still.";
            tags = "derived";
        }
        require constraint {
            analyses.wheel_sizing.required_torque <= spacecraft.aocs.wheels.torque
        }
        require #computed constraint {
            doc /* In the case end_of_life */
            9.83429e-5 [N*m] <= 5.5e-6 [N*m]
        }
    }

    requirement <'DER-ACS-4'> {
        doc /* Each wheel shall absorb what the disturbances build up in half an orbit. */
        @Record {
            status = "fail";
            method = "analysis";
            cases = "end_of_life";
            subsystem = "AOCS";
            level = "subsystem";
            source = "Section 4.3.8";
            tags = "derived";
        }
        require constraint {
            analyses.wheel_sizing.required_momentum <= spacecraft.aocs.wheels.momentum
        }
        require #computed constraint {
            doc /* In the case end_of_life */
            0.182513 [N*m*s] <= 0.00156 [N*m*s]
        }
    }

    requirement <'DER-PWR-1'> {
        doc /*
         * The power allocated to the subsystems shall add up to no more than the rated 4.5
         * W.
         */
        @Record {
            status = "fail";
            method = "analysis";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 10.1.1";
            notes = "The shares are near the peaks of Table 2.5a, and the subsystems never draw them all as means.";
            tags = "derived";
        }
        require constraint {
            values.'allocation'.aocs + values.'allocation'.capsule + values.'allocation'.cdh + values.'allocation'.eps + values.'allocation'.propulsion + values.'allocation'.qb50 + values.'allocation'.structure + values.'allocation'.ttc <= values.rated_load
        }
    }

    requirement <'DER-PWR-2'> {
        doc /* The battery shall be discharged by no more than 40 %. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = ("itemised", "end_of_life");
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 4.2.6";
            notes = "For the busiest mode in the worst orbit.";
            tags = "derived";
        }
        require constraint { analyses.charge.depth_of_discharge <= values.max_discharge }
        require #computed constraint { doc /* In the case itemised */ 0.307 <= 0.4 }
        require #computed constraint { doc /* In the case end_of_life */ 0.2838 <= 0.4 }
    }

    requirement <'DER-PWR-3'> {
        doc /*
         * Through the whole mission the array shall carry the load, with the battery
         * discharged by no more than 40 %.
         */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "itemised";
            subsystem = "EPS";
            level = "subsystem";
            source = "Section 4.2.6";
            notes = "Flown at the altitude of release, with the cells that Equation 4.1 counts.";
            tags = "derived";
        }
        require constraint { flight.generation >= flight.load + flight.battery_loss }
        require #computed constraint { doc /* In the case itemised */ 9.17 [W] >= 5.71 [W] }
        require constraint { flight.depth_of_discharge <= values.max_discharge }
        require #computed constraint { doc /* In the case itemised */ 0.2322 <= 0.4 }
        require constraint { flight.blackout <= 0 [s] }
        require #computed constraint { doc /* In the case itemised */ 0 [h] <= 0 [s] }
    }

    requirement <'DER-PR-1'> {
        doc /* No firing shall last longer than 15 s. */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Section 4.4.3";
            notes = "From the emptiest tank, a shot of 10 cm/s takes 21 s if the stated exit area is really the throat, and 529 s if not. One of 2 cm/s takes 4 s or 106 s.";
            tags = "derived";
        }
        require constraint { values.longest_firing <= values.firing_limit }
    }

    requirement <'DER-PR-2'> {
        doc /* The tank shall not yield at its highest pressure. */
        @Record {
            status = "fail";
            method = "analysis";
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Section 4.4.3";
            notes = "The report sizes the wall for a small sphere, but the tank is a flat box. It yields even if its walls bulge and act as skins.";
            tags = "derived";
        }
        require constraint { analyses.tank.stress <= analyses.tank.yield_strength }
    }

    requirement <'DER-PR-3'> {
        doc /* The propellant shall cover Delta's half of the formation manoeuvres. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "corrected";
            subsystem = "Propulsion";
            level = "subsystem";
            source = "Table 3.5";
            tags = "derived";
        }
        require constraint { values.delta_v_share <= values.delta_v_available }
        require #computed constraint {
            doc /* In the case corrected */
            10.6972 [m/s] <= 14.7706 [m/s]
        }
    }

    requirement <'DER-COM-1'> {
        doc /*
         * The downlink shall keep 3 dB in reserve at a bit error rate of one in a hundred
         * thousand.
         */
        @Record {
            status = "open";
            method = "analysis";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 4.5.3";
            notes = "The report lists no gain for the station. At 0 dBi, with the pointing loss counted once, the reserve is there. The printed Eb/N0 seems to count that loss twice, and would not close the link at all.";
            tags = "derived";
        }
        require constraint { analyses.downlink.margin >= values.link_reserve }
        require constraint { values.station_margin >= values.link_reserve }
    }

    requirement <'DER-COM-2'> {
        doc /* The uplink shall keep 3 dB in reserve at the same bit error rate. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "printed_links";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 4.5.3";
            tags = "derived";
        }
        require constraint { analyses.uplink.margin >= values.link_reserve }
        require #computed constraint { doc /* In the case printed_links */ 10.7201 [dB] >= 3 [dB] }
    }

    requirement <'DER-COM-3'> {
        doc /* The downlink shall occupy no more than 1000 Hz. */
        @Record {
            status = "fail";
            method = "analysis";
            subsystem = "TT&C";
            level = "subsystem";
            source = "Section 4.5.2";
            tags = "derived";
        }
        require constraint { analyses.signal.occupied <= values.bandwidth_limit }
    }

    requirement <'DER-STR-1'> {
        doc /* The stack of subsystems shall be no taller than 340.5 mm. */
        @Record {
            status = "pass";
            method = "analysis";
            cases = "layout";
            subsystem = "Structure";
            level = "subsystem";
            source = "Table 2.5b";
            tags = "derived";
        }
        require constraint { spacecraft.'height.total' <= values.stack_limit }
        require #computed constraint { doc /* In the case layout */ 334 [mm] <= 340.5 [mm] }
    }

    requirement <'DER-STR-2'> {
        doc /*
         * Two boards that bend towards each other at launch shall not close their gap of 2
         * mm.
         */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "Structure";
            level = "subsystem";
            source = "Section 6.1";
            tags = "derived";
        }
        require constraint { analyses.board.clearance <= values.board_gap }
    }

    requirement <'DER-STR-3'> {
        doc /* Every subsystem shall stay within the temperatures for which it is rated. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            cases = "end_of_life";
            subsystem = "Thermal";
            level = "subsystem";
            source = "Table 4.29";
            tags = "derived";
        }
        require constraint { analyses.ratings.margin >= 0 [K] }
        require #computed constraint { doc /* In the case end_of_life */ 2.11479 [K] >= 0 [K] }
    }

    requirement <'DER-CD-1'> {
        doc /* The data bus shall carry its peak load. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 4.6.2";
            tags = "derived";
        }
        require constraint { analyses.data_bus.peak_load <= analyses.data_bus.capacity }
    }

    requirement <'DER-CD-2'> {
        doc /* One card shall hold the data of the planned mission with 20 % to spare. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "C&DH";
            level = "subsystem";
            source = "Section 4.6.2";
            notes = "The flight sends only to Delft, so nearly all of the data stays on the card.";
            tags = "derived";
        }
        require constraint { analyses.storage.required <= spacecraft.cdh.card#(1).capacity }
        require constraint { flight.data_lost <= 0 [bit] }
    }

    requirement <'DER-CAP'> {
        doc /* A capsule shall survive re-entry and be recovered. */
        @Record {
            status = "open";
            method = "demonstration";
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 2.3";
            tags = "derived";
        }
        require 'DER-CAP-1';
        require 'DER-CAP-2';
        require 'DER-CAP-3';
        require 'DER-CAP-4';
        require 'DER-CAP-5';
    }

    requirement <'DER-CAP-1'> {
        doc /* The capsule shall keep within its share of the mass budget. */
        @Record {
            status = "pass";
            method = "analysis";
            subsystem = "Payload";
            level = "subsystem";
            source = "Table 2.5b";
            tags = "derived";
        }
        require constraint { analyses.capsule_body.mass <= spacecraft.payload.capsule.mass }
    }

    requirement <'DER-CAP-2'> {
        doc /*
         * The heat shield shall be as thick as ablation, its reserve and the insulation
         * require.
         */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 5.2.3";
            notes = "For the report's entry speed, and for the higher one that the decay really gives.";
            tags = "derived";
        }
        require constraint {
            analyses.capsule_shield.thickness <= values.capsule_design.shield_thickness
        }
        require constraint {
            analyses.capsule_shield_from_decay.thickness <= values.capsule_design.shield_thickness
        }
    }

    requirement <'DER-CAP-3'> {
        doc /* The beacon shall be rated for the heat inside the capsule. */
        @Record {
            status = "open";
            method = ("analysis", "test");
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 5.6";
            notes = "It operates up to 45 degC, but a timer switches it on (5.6), and the report gives no limit for it while it is off.";
            tags = "derived";
        }
        require constraint { values.beacon.temperature <= values.beacon.survival_temperature }
    }

    requirement <'DER-CAP-4'> {
        doc /* The beacon shall still work after a landing without a parachute. */
        @Record {
            status = "open";
            method = "test";
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 5.6";
            notes = "The report leaves this to a test on hardware.";
            tags = "derived";
        }
    }

    requirement <'DER-CAP-5'> {
        doc /* The capsule shall float even when flooded. */
        @Record {
            status = "pass";
            method = ("analysis", "test");
            subsystem = "Payload";
            level = "subsystem";
            source = "Section 5.6.1";
            tags = "derived";
        }
        require constraint { analyses.capsule_body.reserve > 0 [g] }
    }

    satisfy 'DELTA-GS-1A' by spacecraft;
    satisfy 'DELTA-GS-2.3' by spacecraft;
    not satisfy 'DELTA-SS' by spacecraft;
    satisfy 'DELTA-PAY-2' by spacecraft;
    satisfy 'DELTA-PAY-3' by spacecraft;
    satisfy 'DELTA-PAY-5' by spacecraft;
    not satisfy 'DELTA-SB-ACS' by spacecraft;
    not satisfy 'DELTA-SB-PWR' by spacecraft;
    not satisfy 'DELTA-SB-PR' by spacecraft;
    not satisfy 'DELTA-SB-COM' by spacecraft;
    not satisfy 'DELTA-SB-STR' by spacecraft;
    not satisfy 'DELTA-SB-CD' by spacecraft;
    not satisfy 'DELTA-ACS' by spacecraft;
    not satisfy 'DELTA-ACS-1' by spacecraft;
    satisfy 'DELTA-ACS-2' by spacecraft;
    satisfy 'DELTA-ACS-3' by spacecraft;
    not satisfy 'DELTA-ACS-4' by spacecraft;
    not satisfy 'DELTA-ACS-5' by spacecraft;
    not satisfy 'DELTA-ACS-5.1' by spacecraft;
    not satisfy 'DELTA-ACS-5.5' by spacecraft;
    not satisfy 'DELTA-PWR' by spacecraft;
    satisfy 'DELTA-PWR-1' by spacecraft;
    satisfy 'DELTA-PWR-5' by spacecraft;
    satisfy 'DELTA-PWR-5.2' by spacecraft;
    satisfy 'DELTA-PWR-5.3' by spacecraft;
    satisfy 'DELTA-PWR-5.4' by spacecraft;
    satisfy 'DELTA-PWR-5.5' by spacecraft;
    satisfy 'DELTA-PWR-5.6' by spacecraft;
    satisfy 'DELTA-PWR-5.7' by spacecraft;
    satisfy 'DELTA-PWR-5.8' by spacecraft;
    not satisfy 'DELTA-PR' by spacecraft;
    not satisfy 'DELTA-PR-2' by spacecraft;
    not satisfy 'DELTA-COM' by spacecraft;
    satisfy 'DELTA-COM-6.1' by spacecraft;
    satisfy 'DELTA-COM-8' by spacecraft;
    not satisfy 'DELTA-STR' by spacecraft;
    satisfy 'DELTA-STR-6' by spacecraft;
    satisfy 'DELTA-STR-6.1' by spacecraft;
    satisfy 'DELTA-STR-6.1.1' by spacecraft;
    satisfy 'DELTA-STR-6.1.2' by spacecraft;
    satisfy 'DELTA-STR-6.1.3' by spacecraft;
    satisfy 'DELTA-STR-6.1.4' by spacecraft;
    satisfy 'DELTA-STR-6.1.5' by spacecraft;
    satisfy 'DELTA-STR-6.1.6' by spacecraft;
    satisfy 'DELTA-STR-6.1.7' by spacecraft;
    satisfy 'DELTA-STR-7' by spacecraft;
    not satisfy 'DELTA-STR-10' by spacecraft;
    satisfy 'DELTA-STR-11' by spacecraft;
    not satisfy 'DELTA-CD' by spacecraft;
    satisfy 'DELTA-CD-1' by spacecraft;
    satisfy 'DELTA-CD-2' by spacecraft;
    not satisfy 'DELTA-CD-4' by spacecraft;
    satisfy 'DELTA-C-1.1' by spacecraft;
    satisfy 'DELTA-C-3.1' by spacecraft;
    satisfy 'DELTA-C-4.4' by spacecraft;
    satisfy 'DELTA-C-4.5' by spacecraft;
    satisfy 'DELTA-C-4.7' by spacecraft;
    satisfy 'DER-ACS-1' by spacecraft;
    not satisfy 'DER-ACS-2' by spacecraft;
    not satisfy 'DER-ACS-3' by spacecraft;
    not satisfy 'DER-ACS-4' by spacecraft;
    not satisfy 'DER-PWR-1' by spacecraft;
    satisfy 'DER-PWR-2' by spacecraft;
    satisfy 'DER-PWR-3' by spacecraft;
    not satisfy 'DER-PR-2' by spacecraft;
    satisfy 'DER-PR-3' by spacecraft;
    satisfy 'DER-COM-2' by spacecraft;
    not satisfy 'DER-COM-3' by spacecraft;
    satisfy 'DER-STR-1' by spacecraft;
    satisfy 'DER-STR-2' by spacecraft;
    satisfy 'DER-STR-3' by spacecraft;
    satisfy 'DER-CD-1' by spacecraft;
    satisfy 'DER-CD-2' by spacecraft;
    satisfy 'DER-CAP-1' by spacecraft;
    satisfy 'DER-CAP-2' by spacecraft;
    satisfy 'DER-CAP-5' by spacecraft;

    #derivation connection {
        end #original ::> 'DELTA-GS';
        end #derive ::> 'DELTA-GS-1A';
        end #derive ::> 'DELTA-GS-2';
        end #derive ::> 'DELTA-GS-4';
    }
    #derivation connection {
        end #original ::> 'DELTA-GS-1A';
        end #derive ::> 'DELTA-GS-1.1';
        end #derive ::> 'DELTA-GS-1.4';
        end #derive ::> 'DELTA-GS-1.5';
    }
    #derivation connection {
        end #original ::> 'DELTA-GS-2';
        end #derive ::> 'DELTA-GS-2.1';
        end #derive ::> 'DELTA-GS-2.2';
        end #derive ::> 'DELTA-GS-2.3';
        end #derive ::> 'DELTA-GS-2.4';
        end #derive ::> 'DELTA-GS-2.5';
    }
    #derivation connection {
        end #original ::> 'DELTA-GS-2.1';
        end #derive ::> 'DELTA-GS-2.1.1';
    }
    #derivation connection {
        end #original ::> 'DELTA-SS';
        end #derive ::> 'DELTA-LA';
        end #derive ::> 'DELTA-PAY';
        end #derive ::> 'DELTA-SB-ACS';
        end #derive ::> 'DELTA-SB-PWR';
        end #derive ::> 'DELTA-SB-PR';
        end #derive ::> 'DELTA-SB-COM';
        end #derive ::> 'DELTA-SB-STR';
        end #derive ::> 'DELTA-SB-CD';
    }
    #derivation connection {
        end #original ::> 'DELTA-LA';
        end #derive ::> 'DELTA-LA-1';
        end #derive ::> 'DELTA-LA-2';
        end #derive ::> 'DELTA-LA-3';
        end #derive ::> 'DELTA-LA-5';
    }
    #derivation connection {
        end #original ::> 'DELTA-PAY';
        end #derive ::> 'DELTA-PAY-1';
        end #derive ::> 'DELTA-PAY-2';
        end #derive ::> 'DELTA-PAY-3';
        end #derive ::> 'DELTA-PAY-5';
        end #derive ::> 'DELTA-PAY-6';
        end #derive ::> 'DELTA-PAY-7';
        end #derive ::> 'DER-CAP';
    }
    #derivation connection {
        end #original ::> 'DELTA-PAY-1';
        end #derive ::> 'DELTA-PAY-1-1';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-ACS';
        end #derive ::> 'DELTA-ACS';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-PWR';
        end #derive ::> 'DELTA-PWR';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-PR';
        end #derive ::> 'DELTA-PR';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-COM';
        end #derive ::> 'DELTA-COM';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-STR';
        end #derive ::> 'DELTA-STR';
    }
    #derivation connection {
        end #original ::> 'DELTA-SB-CD';
        end #derive ::> 'DELTA-CD';
    }
    #derivation connection {
        end #original ::> 'DELTA-ACS';
        end #derive ::> 'DELTA-ACS-1';
        end #derive ::> 'DELTA-ACS-2';
        end #derive ::> 'DELTA-ACS-3';
        end #derive ::> 'DELTA-ACS-4';
        end #derive ::> 'DELTA-ACS-5';
        end #derive ::> 'DER-ACS-1';
        end #derive ::> 'DER-ACS-2';
        end #derive ::> 'DER-ACS-3';
        end #derive ::> 'DER-ACS-4';
    }
    #derivation connection {
        end #original ::> 'DELTA-ACS-5';
        end #derive ::> 'DELTA-ACS-5.1';
        end #derive ::> 'DELTA-ACS-5.2';
        end #derive ::> 'DELTA-ACS-5.5';
        end #derive ::> 'DELTA-ACS-5.6';
    }
    #derivation connection {
        end #original ::> 'DELTA-PWR';
        end #derive ::> 'DELTA-PWR-1';
        end #derive ::> 'DELTA-PWR-2';
        end #derive ::> 'DELTA-PWR-3';
        end #derive ::> 'DELTA-PWR-4';
        end #derive ::> 'DELTA-PWR-5';
        end #derive ::> 'DER-PWR-1';
        end #derive ::> 'DER-PWR-2';
    }
    #derivation connection {
        end #original ::> 'DELTA-PWR-4';
        end #derive ::> 'DELTA-PWR-4.1';
    }
    #derivation connection {
        end #original ::> 'DELTA-PWR-5';
        end #derive ::> 'DELTA-PWR5.1';
        end #derive ::> 'DELTA-PWR-5.2';
        end #derive ::> 'DELTA-PWR-5.3';
        end #derive ::> 'DELTA-PWR-5.4';
        end #derive ::> 'DELTA-PWR-5.5';
        end #derive ::> 'DELTA-PWR-5.6';
        end #derive ::> 'DELTA-PWR-5.7';
        end #derive ::> 'DELTA-PWR-5.8';
        end #derive ::> 'DER-PWR-3';
    }
    #derivation connection {
        end #original ::> 'DELTA-PR';
        end #derive ::> 'DELTA-PR-1';
        end #derive ::> 'DELTA-PR-2';
        end #derive ::> 'DELTA-PR-3';
        end #derive ::> 'DER-PR-1';
        end #derive ::> 'DER-PR-2';
        end #derive ::> 'DER-PR-3';
    }
    #derivation connection {
        end #original ::> 'DELTA-COM';
        end #derive ::> 'DELTA-COM-1';
        end #derive ::> 'DELTA-COM-2';
        end #derive ::> 'DELTA-COM-3';
        end #derive ::> 'DELTA-COM-6B';
        end #derive ::> 'DELTA-COM-7';
        end #derive ::> 'DELTA-COM-8';
        end #derive ::> 'DER-COM-1';
        end #derive ::> 'DER-COM-2';
        end #derive ::> 'DER-COM-3';
    }
    #derivation connection {
        end #original ::> 'DELTA-COM-6B';
        end #derive ::> 'DELTA-COM-6.1';
        end #derive ::> 'DELTA-COM-6.2';
        end #derive ::> 'DELTA-COM-6.3';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR';
        end #derive ::> 'DELTA-STR-1';
        end #derive ::> 'DELTA-STR-3';
        end #derive ::> 'DELTA-STR-4';
        end #derive ::> 'DELTA-STR-5';
        end #derive ::> 'DELTA-STR-6';
        end #derive ::> 'DELTA-STR-7';
        end #derive ::> 'DELTA-STR-9';
        end #derive ::> 'DELTA-STR-10';
        end #derive ::> 'DELTA-STR-11';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR-1';
        end #derive ::> 'DELTA-STR-1.1';
        end #derive ::> 'DELTA-STR-1.2';
        end #derive ::> 'DER-STR-1';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR-4';
        end #derive ::> 'DELTA-STR-4.1';
        end #derive ::> 'DELTA-STR-4.2';
        end #derive ::> 'DELTA-STR-4.3';
        end #derive ::> 'DELTA-STR-4.4';
        end #derive ::> 'DELTA-STR-4.5';
        end #derive ::> 'DER-STR-2';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR-5';
        end #derive ::> 'DELTA-STR-5.1';
        end #derive ::> 'DELTA-STR-5.2';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR-6';
        end #derive ::> 'DELTA-STR-6.1';
        end #derive ::> 'DER-STR-3';
    }
    #derivation connection {
        end #original ::> 'DELTA-STR-6.1';
        end #derive ::> 'DELTA-STR-6.1.1';
        end #derive ::> 'DELTA-STR-6.1.2';
        end #derive ::> 'DELTA-STR-6.1.3';
        end #derive ::> 'DELTA-STR-6.1.4';
        end #derive ::> 'DELTA-STR-6.1.5';
        end #derive ::> 'DELTA-STR-6.1.6';
        end #derive ::> 'DELTA-STR-6.1.7';
    }
    #derivation connection {
        end #original ::> 'DELTA-CD';
        end #derive ::> 'DELTA-CD-1';
        end #derive ::> 'DELTA-CD-2';
        end #derive ::> 'DELTA-CD-3';
        end #derive ::> 'DELTA-CD-4';
        end #derive ::> 'DELTA-CD-5A';
        end #derive ::> 'DELTA-CD-6';
        end #derive ::> 'DELTA-CD-7';
        end #derive ::> 'DER-CD-1';
        end #derive ::> 'DER-CD-2';
    }
    #derivation connection {
        end #original ::> 'DELTA-CD-5A';
        end #derive ::> 'DELTA-CD-5.2';
        end #derive ::> 'DELTA-CD-5.3';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-1';
        end #derive ::> 'DELTA-C-1.1';
        end #derive ::> 'DELTA-C-1.2';
        end #derive ::> 'DELTA-C-1.3';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-2';
        end #derive ::> 'DELTA-C-2.1';
        end #derive ::> 'DELTA-C-2.2';
        end #derive ::> 'DELTA-C-2.3';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-3';
        end #derive ::> 'DELTA-C-3.1';
        end #derive ::> 'DELTA-C-3.2';
        end #derive ::> 'DELTA-C-3.4';
        end #derive ::> 'DELTA-C-3.6';
        end #derive ::> 'DELTA-C-3.7';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-3.6';
        end #derive ::> 'DELTA-C-3.6.1';
        end #derive ::> 'DELTA-C-3.6.2';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-4';
        end #derive ::> 'DELTA-C-4.2';
        end #derive ::> 'DELTA-C-4.3';
        end #derive ::> 'DELTA-C-4.4';
        end #derive ::> 'DELTA-C-4.5';
        end #derive ::> 'DELTA-C-4.6';
        end #derive ::> 'DELTA-C-4.7';
    }
    #derivation connection {
        end #original ::> 'DELTA-C-4.2';
        end #derive ::> 'DELTA-C-4.2.1';
        end #derive ::> 'DELTA-C-4.2.2';
    }
    #derivation connection {
        end #original ::> 'DER-CAP';
        end #derive ::> 'DER-CAP-1';
        end #derive ::> 'DER-CAP-2';
        end #derive ::> 'DER-CAP-3';
        end #derive ::> 'DER-CAP-4';
        end #derive ::> 'DER-CAP-5';
    }

    package Satbudget {
        private import MeasurementReferences::*;
        private import ScalarValues::String;
        metadata def Mission {
            doc /* What the budgets are kept by. */
            attribute modes : String[*] nonunique;
            attribute budgets : String[*] nonunique;
        }
        metadata def Source {
            doc /* Where the figures inside come from, unless they say otherwise. */
            attribute text : String[*] nonunique;
        }
        metadata def Model {
            doc /* The satbudget model that computes this analysis. */
            attribute name : String[*] nonunique;
        }
        metadata def Formula {
            doc /* A formula that SysML cannot say, as satbudget has it. */
            attribute text : String[*] nonunique;
            attribute guess : String[*] nonunique;
        }
        metadata def Override {
            doc /* An input's value in a named case. */
            attribute inCase : String[*] nonunique;
            attribute input : String[*] nonunique;
            attribute text : String[*] nonunique;
        }
        metadata def Record {
            doc /* A requirement's data. Its status is not evidence. */
            attribute status : String[*] nonunique;
            attribute method : String[*] nonunique;
            attribute cases : String[*] nonunique;
            attribute retired : String[*] nonunique;
            attribute evidence : String[*] nonunique;
            attribute waiver : String[*] nonunique;
            attribute waiverCheck : String[*] nonunique;
            attribute topLevel : String[*] nonunique;
            attribute title : String[*] nonunique;
            attribute subsystem : String[*] nonunique;
            attribute level : String[*] nonunique;
            attribute stage : String[*] nonunique;
            attribute owner : String[*] nonunique;
            attribute priority : String[*] nonunique;
            attribute rationale : String[*] nonunique;
            attribute source : String[*] nonunique;
            attribute notes : String[*] nonunique;
            attribute tags : String[*] nonunique;
        }
        metadata def Field {
            doc /* A requirement's field of the team's own. */
            attribute key : String[*] nonunique;
            attribute text : String[*] nonunique;
        }
        metadata def computed {
            doc /* A result at the time of export. It does not follow its inputs here. */
        }
        metadata def rollUp {
            doc /* A budget's sum, with margins. With a multiplicity, that of one unit. */
        }
        metadata def propellant { doc /* A part that takes no system margin. */ }
        metadata def section {
            doc /* The orbit, the sites, the rules of operation, or the results of the flight. */
        }
        metadata def Role {
            doc /* What a part does in flight: solar_panel, battery or transmitter. */
            attribute name : String[*] nonunique;
        }
        metadata def Stations {
            doc /* The only stations to which a transmitter talks. */
            attribute names : String[*] nonunique;
        }
        attribute def Share :> ScalarValues::Real { doc /* 0.2 is 20 %. */ }
        attribute EUR : DimensionOneUnit;
        attribute GB : ISQ::StorageCapacityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit;
                :>> conversionFactor = 8000000000;
            }
        }
        attribute GPa : ISQ::PressureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Pa;
                :>> conversionFactor = 1000000000;
            }
        }
        attribute Gbit : ISQ::StorageCapacityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit;
                :>> conversionFactor = 1000000000;
            }
        }
        attribute MB : ISQ::StorageCapacityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit;
                :>> conversionFactor = 8000000;
            }
        }
        attribute MEUR : DerivedUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = EUR;
                :>> conversionFactor = 1000000;
            }
        }
        attribute MHz : ISQ::FrequencyUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Hz;
                :>> conversionFactor = 1000000;
            }
        }
        attribute MPa : ISQ::PressureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Pa;
                :>> conversionFactor = 1000000;
            }
        }
        attribute Mbit : ISQ::StorageCapacityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit;
                :>> conversionFactor = 1000000;
            }
        }
        attribute Wh : ISQ::EnergyUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = J;
                :>> conversionFactor = 3600;
            }
        }
        attribute bar : ISQ::PressureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Pa;
                :>> conversionFactor = 100000;
            }
        }
        attribute dBi : DerivedUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = dB;
                :>> conversionFactor = 1;
            }
        }
        attribute day : ISQ::DurationUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = s;
                :>> conversionFactor = 86400;
            }
        }
        attribute deg : ISQ::AngularMeasureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = rad;
                :>> conversionFactor = 0.0174532925199433;
            }
        }
        attribute ft : ISQ::LengthUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = m;
                :>> conversionFactor = 0.3048;
            }
        }
        attribute g0 : ISQ::AccelerationUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = m/s^2;
                :>> conversionFactor = 9.80665;
            }
        }
        attribute kHz : ISQ::FrequencyUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Hz;
                :>> conversionFactor = 1000;
            }
        }
        attribute kbit : ISQ::StorageCapacityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit;
                :>> conversionFactor = 1000;
            }
        }
        attribute mW : ISQ::PowerUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = W;
                :>> conversionFactor = 0.001;
            }
        }
        attribute mg : ISQ::MassUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = kg;
                :>> conversionFactor = 1.0e-6;
            }
        }
        attribute month : ISQ::DurationUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = s;
                :>> conversionFactor = 2629800;
            }
        }
        attribute mrad : ISQ::AngularMeasureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = rad;
                :>> conversionFactor = 0.001;
            }
        }
        attribute sfu : DerivedUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = kg*s^-2;
                :>> conversionFactor = 1.0e-22;
            }
        }
        attribute uT : ISQ::MagneticFluxDensityUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = T;
                :>> conversionFactor = 1.0e-6;
            }
        }
        attribute um : ISQ::LengthUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = m;
                :>> conversionFactor = 1.0e-6;
            }
        }
        attribute yr : ISQ::DurationUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = s;
                :>> conversionFactor = 31557600;
            }
        }
    }
}
