// Written by satbudget.
package Demo {
    doc /* A small mission that uses most of the file format. */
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
        @Mission { modes = ("nominal", "safe"); budgets = "cost: EUR"; }
        part bus {
            attribute maturity : String = "existing";
            part 'frame' {
                attribute mass : MassValue = 1.2 [kg];
                attribute cost : ScalarQuantityValue = 4000 [EUR];
                #rollUp attribute totalMass : MassValue = mass * (1 + margins.maturity.existing.mass);
                #rollUp attribute 'cost.total' : ScalarQuantityValue = cost;
            }
            part radio[2] {
                attribute powered : Real = 1;
                attribute mass : MassValue = 90 [g];
                attribute power : PowerValue = 3 [W];
                attribute duty {
                    attribute nominal : Share = 0.1;
                    attribute safe : Share = 0.03;
                }
                #rollUp attribute totalMass : MassValue = mass * (1 + margins.maturity.existing.mass);
                #rollUp attribute 'power.nominal.average' : PowerValue =
                    powered * (power * duty.nominal * (1
                    + margins.maturity.existing.power)) / size(radio);
                #rollUp attribute 'power.safe.average' : PowerValue =
                    powered * (power * duty.safe * (1
                    + margins.maturity.existing.power)) / size(radio);
            }
            #rollUp attribute totalMass : MassValue = 'frame'.totalMass + sum(radio.totalMass);
            #rollUp attribute 'power.nominal.average' : PowerValue =
                sum(radio.'power.nominal.average');
            #rollUp attribute 'power.safe.average' : PowerValue = sum(radio.'power.safe.average');
            #rollUp attribute 'cost.total' : ScalarQuantityValue = 'frame'.'cost.total';
        }
        part camera {
            attribute mass : MassValue = 600 [g];
            attribute power {
                attribute nominal : PowerValue = 2 [W];
                attribute safe : PowerValue = 0 [W];
            }
            attribute maturity : String = "new";
            #rollUp attribute totalMass : MassValue = mass * (1 + margins.maturity.'new'.mass);
            #rollUp attribute 'power.nominal.average' : PowerValue =
                power.nominal * (1 + margins.maturity.'new'.power);
            #rollUp attribute 'power.safe.average' : PowerValue =
                power.safe * (1 + margins.maturity.'new'.power);
        }
        #rollUp attribute totalMass : MassValue =
            (bus.totalMass + camera.totalMass) * (1 + margins.system.mass);
        #rollUp attribute 'power.nominal.average' : PowerValue =
            (bus.'power.nominal.average' + camera.'power.nominal.average') * (1
            + margins.system.power);
        #rollUp attribute 'power.safe.average' : PowerValue =
            (bus.'power.safe.average' + camera.'power.safe.average') * (1
            + margins.system.power);
        #rollUp attribute 'cost.total' : ScalarQuantityValue = bus.'cost.total';
    }

    attribute margins {
        attribute maturity {
            @Source {
                text = "In the style of ESA's Margin philosophy for science assessment studies (SRE-PA/2011.097, issue 1 revision 3, 2012); confirmed only second-hand, from the AHEPaM instrument's plan";
            }
            attribute existing {
                attribute mass : Share = 0.05;
                attribute power : Share = 0.05;
            }
            attribute modified {
                attribute mass : Share = 0.1;
                attribute power : Share = 0.1;
            }
            attribute 'new' {
                attribute mass : Share = 0.2;
                attribute power : Share = 0.2;
            }
        }
        attribute system {
            @Source {
                text = "In the style of ESA's Margin philosophy for science assessment studies (SRE-PA/2011.097, issue 1 revision 3, 2012); the customary figure, not confirmed against its text";
            }
            attribute mass : Share = 0.2;
            attribute power : Share = 0.2;
        }
    }

    attribute values {
        attribute altitude : LengthValue = 500 [km] { doc /* Launch contract */ }
        attribute mass_limit : MassValue = 4 [kg];
        attribute first_mode;
        attribute spare_mass : MassValue = mass_limit - spacecraft.totalMass;
    }

    attribute analyses {
        attribute downlink {
            @Model { name = "ttc.link"; }
            attribute frequency : FrequencyValue = 437 [MHz];
            attribute tx_power : PowerValue = 1 [W];
            attribute tx_gain : ScalarQuantityValue = 0 [dBi];
            attribute altitude : LengthValue = values.altitude;
            attribute elevation : AngularMeasureValue = 10 [deg];
            attribute rx_gain : ScalarQuantityValue = 14 [dBi];
            attribute system_temperature : ThermodynamicTemperatureValue = 500 [K];
            attribute data_rate : BinaryDigitRateValue = 9600 [bps];
            attribute modulation : String = "GMSK";
            attribute bit_error_rate : Real = 1.0e-5;
            #computed attribute margin : ScalarQuantityValue = 14.6827 [dB];
        }
        attribute disposal {
            @Model { name = "orbit.lifetime"; }
            attribute altitude : LengthValue = 300 [km];
            attribute inclination : AngularMeasureValue = 97 [deg];
            attribute mass : MassValue = 3 [kg];
            attribute area : AreaValue = 390 [cm^2];
            attribute solar_activity : String = "mean";
        }
    }

    @Override { inCase = "low_pass"; input = "downlink.elevation"; text = "5 deg"; }

    requirement <'MIS-1'> {
        doc /* The satellite shall send images from low Earth orbit. */
        @Record { status = "pass"; }
        require 'SYS-1';
        require 'COM-1';
    }

    requirement <'SYS-1'> {
        doc /* The launch mass shall not exceed 4 kg. */
        @Record { status = "pass"; method = "analysis"; }
        require constraint { spacecraft.totalMass <= values.mass_limit }
    }

    requirement <'COM-1'> {
        doc /* The downlink shall close with 3 dB to spare. */
        @Record { status = "pass"; method = "analysis"; cases = "low_pass"; }
        require constraint { analyses.downlink.margin >= 3 [dB] }
        require #computed constraint { doc /* In the case low_pass */ 12.9138 [dB] >= 3 [dB] }
    }

    requirement <'EPS-1'> {
        doc /* The nominal load shall not exceed 2 W. */
        @Record {
            status = "waived";
            method = "analysis";
            waiver = "The array has room";
            waiverCheck = "power.nominal.average <= 4 W";
        }
        require constraint { spacecraft.'power.nominal.average' <= 2 [W] }
    }

    requirement <'EPS-2'> {
        doc /* The load in safe mode shall not exceed 50 mW. */
        @Record { status = "fail"; method = "analysis"; }
        require constraint { spacecraft.'power.safe.average' <= 50 [mW] }
    }

    requirement <'STR-1'> {
        doc /* The frame shall survive the launch vibration. */
        @Record { status = "pass"; method = "test"; evidence = "TR-12"; }
    }

    requirement <'STR-2'> {
        doc /* The first mode shall lie above 90 Hz. */
        @Record { status = "open"; method = "analysis"; }
        require constraint { values.first_mode > 90 [Hz] }
    }

    requirement <'STR-3'> {
        doc /* The camera shall survive the launch shock. */
        @Record { status = "pass"; method = "test"; evidence = "TR-13"; }
    }

    satisfy 'MIS-1' by spacecraft;
    satisfy 'SYS-1' by spacecraft;
    satisfy 'COM-1' by spacecraft;
    not satisfy 'EPS-1' by spacecraft;
    not satisfy 'EPS-2' by spacecraft;
    satisfy 'STR-1' by spacecraft;
    satisfy 'STR-3' by spacecraft;

    #derivation connection {
        end #original ::> 'MIS-1';
        end #derive ::> 'SYS-1';
        end #derive ::> 'COM-1';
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
        attribute def Share :> ScalarValues::Real { doc /* 0.2 is 20 %. */ }
        attribute EUR : DimensionOneUnit;
        attribute MHz : ISQ::FrequencyUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = Hz;
                :>> conversionFactor = 1000000;
            }
        }
        attribute bps : ISQ::BinaryDigitRateUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = bit/s;
                :>> conversionFactor = 1;
            }
        }
        attribute dBi : DerivedUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = dB;
                :>> conversionFactor = 1;
            }
        }
        attribute deg : ISQ::AngularMeasureUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = rad;
                :>> conversionFactor = 0.0174532925199433;
            }
        }
        attribute mW : ISQ::PowerUnit {
            :>> unitConversion : ConversionByConvention {
                :>> referenceUnit = W;
                :>> conversionFactor = 0.001;
            }
        }
    }
}
