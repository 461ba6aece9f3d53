<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v3#" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.loc.gov/standards/alto/ns-v3# http://www.loc.gov/alto/v3/alto-3-0.xsd">
	<Description>
		<MeasurementUnit>pixel</MeasurementUnit>
		<sourceImageInformation>
			<fileName>p.png</fileName>
		</sourceImageInformation>
		<OCRProcessing ID="OCR_0">
			<ocrProcessingStep>
				<processingSoftware>
					<softwareName>tesseract 5.3.0</softwareName>
				</processingSoftware>
			</ocrProcessingStep>
		</OCRProcessing>
	</Description>
	<Layout>
		<Page WIDTH="1400" HEIGHT="420" PHYSICAL_IMG_NR="0" ID="page_0">
			<PrintSpace HPOS="0" VPOS="0" WIDTH="1400" HEIGHT="420">
				<ComposedBlock ID="cblock_0" HPOS="42" VPOS="40" WIDTH="773" HEIGHT="98">
					<TextBlock ID="block_0" HPOS="42" VPOS="40" WIDTH="773" HEIGHT="98">
						<TextLine ID="line_0" HPOS="43" VPOS="40" WIDTH="772" HEIGHT="38">
							<String ID="string_0" HPOS="43" VPOS="40" WIDTH="116" HEIGHT="30" WC="0.93" CONTENT="Smith"/><SP WIDTH="17" VPOS="40" HPOS="159"/>
							<String ID="string_1" HPOS="176" VPOS="40" WIDTH="31" HEIGHT="30" WC="0.93" CONTENT="&amp;"/><SP WIDTH="17" VPOS="40" HPOS="207"/>
							<String ID="string_2" HPOS="224" VPOS="40" WIDTH="62" HEIGHT="30" WC="0.96" CONTENT="Co."/><SP WIDTH="19" VPOS="40" HPOS="286"/>
							<String ID="string_3" HPOS="305" VPOS="40" WIDTH="139" HEIGHT="38" WC="0.96" CONTENT="agreed"/><SP WIDTH="16" VPOS="40" HPOS="444"/>
							<String ID="string_4" HPOS="460" VPOS="40" WIDTH="80" HEIGHT="30" WC="0.96" CONTENT="that"/><SP WIDTH="15" VPOS="40" HPOS="540"/>
							<String ID="string_5" HPOS="555" VPOS="40" WIDTH="63" HEIGHT="30" WC="0.96" CONTENT="the"/><SP WIDTH="17" VPOS="40" HPOS="618"/>
							<String ID="string_6" HPOS="635" VPOS="40" WIDTH="59" HEIGHT="30" WC="0.92" CONTENT="old"/><SP WIDTH="17" VPOS="40" HPOS="694"/>
							<String ID="string_7" HPOS="711" VPOS="40" WIDTH="104" HEIGHT="38" WC="0.92" CONTENT="light-"/>
						</TextLine>
						<TextLine ID="line_1" HPOS="42" VPOS="102" WIDTH="649" HEIGHT="36">
							<String ID="string_8" HPOS="42" VPOS="102" WIDTH="117" HEIGHT="30" WC="0.96" CONTENT="house"/><SP WIDTH="16" VPOS="102" HPOS="159"/>
							<String ID="string_9" HPOS="175" VPOS="102" WIDTH="120" HEIGHT="30" WC="0.96" CONTENT="would"/><SP WIDTH="17" VPOS="102" HPOS="295"/>
							<String ID="string_10" HPOS="312" VPOS="102" WIDTH="121" HEIGHT="36" WC="0.96" CONTENT="stand;"/><SP WIDTH="18" VPOS="102" HPOS="433"/>
							<String ID="string_11" HPOS="451" VPOS="103" WIDTH="56" HEIGHT="29" WC="0.95" CONTENT="it&#39;s"/><SP WIDTH="20" VPOS="103" HPOS="507"/>
							<String ID="string_12" HPOS="527" VPOS="102" WIDTH="164" HEIGHT="30" WC="0.95" CONTENT="&quot;sound&quot;."/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
				<ComposedBlock ID="cblock_1" HPOS="42" VPOS="226" WIDTH="459" HEIGHT="38">
					<TextBlock ID="block_1" HPOS="42" VPOS="226" WIDTH="459" HEIGHT="38">
						<TextLine ID="line_2" HPOS="42" VPOS="226" WIDTH="459" HEIGHT="38">
							<String ID="string_13" HPOS="42" VPOS="227" WIDTH="67" HEIGHT="29" WC="0.96" CONTENT="Mr."/><SP WIDTH="17" VPOS="227" HPOS="109"/>
							<String ID="string_14" HPOS="126" VPOS="226" WIDTH="217" HEIGHT="38" WC="0.96" CONTENT="Templeton"/><SP WIDTH="16" VPOS="226" HPOS="343"/>
							<String ID="string_15" HPOS="359" VPOS="226" WIDTH="89" HEIGHT="30" WC="0.96" CONTENT="read"/><SP WIDTH="17" VPOS="226" HPOS="448"/>
							<String ID="string_16" HPOS="465" VPOS="227" WIDTH="36" HEIGHT="29" WC="0.96" CONTENT="it."/>
						</TextLine>
					</TextBlock>
				</ComposedBlock>
			</PrintSpace>
		</Page>
	</Layout>
</alto>
